package dev.routegraph;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What a step declares about itself, for the start-up checks and OpenAPI. None of it changes how it runs. */
record StepFacts(
        @Nullable List<Integer> returns,
        boolean keepsStatus,
        Values needs,
        Values provides,
        List<Function<String, String>> openApi) {

    static final StepFacts NONE = new StepFacts(null, false, Values.NONE, Values.NONE, List.of());

    /** Path variables and keys. */
    record Values(List<String> variables, List<Key<?>> keys) {
        static final Values NONE = new Values(List.of(), List.of());

        static Values of(String[] variables) {
            return new Values(List.of(variables), List.of());
        }

        static Values of(Key<?>[] keys) {
            return new Values(List.of(), List.of(keys));
        }

        Values plus(Values more) {
            return new Values(Lists.concat(variables, more.variables), Lists.concat(keys, more.keys));
        }
    }

    StepFacts returning(int[] statuses) {
        return new StepFacts(Arrays.stream(statuses).boxed().toList(), keepsStatus, needs, provides, openApi);
    }

    StepFacts keepingStatus() {
        return new StepFacts(returns, true, needs, provides, openApi);
    }

    StepFacts needing(Values more) {
        return new StepFacts(returns, keepsStatus, needs.plus(more), provides, openApi);
    }

    StepFacts providing(Values more) {
        return new StepFacts(returns, keepsStatus, needs, provides.plus(more), openApi);
    }

    StepFacts describedBy(Function<String, String> part) {
        return new StepFacts(returns, keepsStatus, needs, provides, Lists.concat(openApi, List.of(part)));
    }
}
