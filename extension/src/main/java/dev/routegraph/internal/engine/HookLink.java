package dev.routegraph.internal.engine;

import dev.routegraph.Hook;
import dev.routegraph.Step;
import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;

/**
 * A hook in a {@link Chain}. Immutable.
 *
 * @param finalizes whether it is a finalize hook, which gets a complete answer and must leave one
 */
record HookLink(Step step, Hook hook, boolean finalizes) implements Chain.Link {
    static HookLink of(Step step) {
        return new HookLink(step, Objects.requireNonNull(step.hook()), false);
    }

    static HookLink finalizing(Step step) {
        return new HookLink(step, Objects.requireNonNull(step.hook()), true);
    }

    @Override
    public boolean passes(Exchange exchange) {
        Answer answer = exchange.answer();
        long began = exchange.traceTime();
        OptionalInt status;
        try {
            status = Objects.requireNonNull(
                            hook.process(exchange, answer),
                            "The hook returned null. Return Verdict.proceed() or a stop.")
                    .status();
        } catch (Throwable e) {
            stop(exchange, answer.fail(e, step.name()), began);
            // The later finalize hooks still run: they see every response, this 500 too.
            return finalizes;
        }
        if (status.isPresent()) {
            stop(exchange, status.getAsInt(), began);
            return false;
        }
        answer.settle(answer.status());
        trace(exchange, true, began);
        return true;
    }

    private void stop(Exchange exchange, int status, long began) {
        Answer answer = exchange.answer();
        answer.settle(status);
        Steps.finish(step, answer);
        trace(exchange, false, began);
        if (finalizes) {
            answer.complete();
        }
    }

    private void trace(Exchange exchange, boolean proceeded, long began) {
        List<Visit> trace = exchange.traceOrNull();
        if (trace != null) {
            trace.add(new Visit(step, null, 0, exchange.answer().status(), proceeded, System.nanoTime() - began));
        }
    }
}
