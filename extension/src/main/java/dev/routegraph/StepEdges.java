package dev.routegraph;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Where each status of a step leads. Arrays keep the look-ups of every request free of boxing. */
final class StepEdges {
    static final StepEdges NONE = new StepEdges(Map.of(), null, new int[0]);

    private final Map<Integer, Flow> branches;
    private final int[] statuses;
    private final Flow[] targets;
    private final @Nullable Flow onError;
    private final int[] fromToPairs;

    private StepEdges(Map<Integer, Flow> branches, @Nullable Flow onError, int[] fromToPairs) {
        this.branches = branches;
        this.statuses = branches.keySet().stream().mapToInt(Integer::intValue).toArray();
        this.targets = branches.values().toArray(new Flow[0]);
        this.onError = onError;
        this.fromToPairs = fromToPairs;
    }

    Map<Integer, Flow> branches() {
        return branches;
    }

    @Nullable
    Flow onError() {
        return onError;
    }

    @Nullable
    Flow branchFor(int status) {
        for (int i = 0; i < statuses.length; i++) {
            if (statuses[i] == status) {
                return targets[i];
            }
        }
        return status >= 400 && status <= 999 ? onError : null;
    }

    int mapped(int status) {
        int result = status;
        for (int i = 0; i < fromToPairs.length; i += 2) {
            if (fromToPairs[i] == result) {
                result = fromToPairs[i + 1];
            }
        }
        return result;
    }

    StepEdges withBranchIfAbsent(int status, Flow branch) {
        Map<Integer, Flow> more = new LinkedHashMap<>(branches);
        more.putIfAbsent(status, branch);
        return new StepEdges(Collections.unmodifiableMap(more), onError, fromToPairs);
    }

    StepEdges withErrorBranchIfAbsent(Flow branch) {
        return onError == null ? new StepEdges(branches, branch, fromToPairs) : this;
    }

    StepEdges withMapping(int from, int to) {
        int[] more = IntStream.concat(Arrays.stream(fromToPairs), IntStream.of(from, to))
                .toArray();
        return new StepEdges(branches, onError, more);
    }
}
