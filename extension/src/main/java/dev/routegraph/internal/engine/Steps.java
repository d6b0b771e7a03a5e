package dev.routegraph.internal.engine;

import dev.routegraph.Action;
import dev.routegraph.Flow;
import dev.routegraph.Step;
import dev.routegraph.internal.support.Statuses;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Runs flows and middleware. Whatever they throw becomes a status, so nothing here throws. */
final class Steps {
    private Steps() {}

    /** Runs a route's flow to its end, from the step at {@code index}, which began at {@code began} and has returned. */
    static void runRest(Flow flow, int index, int returned, long began, Exchange exchange) {
        finish(follow(flow, index, returned, began, exchange, exchange.traceOrNull()), exchange.answer());
    }

    /** Runs a flow inside a step, whose own edges then get the status, whatever it is. */
    static int runInner(Flow flow, Exchange exchange) {
        follow(flow, 0, act(flow.steps().get(0), exchange), 0, exchange, null);
        return exchange.answer().status();
    }

    /** Gives the last step. */
    private static Step follow(
            Flow flow, int index, int returned, long began, Exchange exchange, @Nullable List<Visit> trace) {
        Answer answer = exchange.answer();
        while (true) {
            Step step = flow.steps().get(index);
            int status = step.mappedStatus(returned);
            if (status != returned) {
                answer.statusMapped(returned, status);
            }
            answer.settle(status);
            if (trace != null) {
                trace.add(new Visit(step, flow, index, status, false, System.nanoTime() - began));
                began = System.nanoTime();
            }
            Flow branch = step.branchFor(status);
            if (branch != null) {
                flow = branch;
                index = 0;
            } else if (!Statuses.isSuccess(status) || ++index == flow.steps().size()) {
                return step;
            }
            returned = act(flow.steps().get(index), exchange);
        }
    }

    private static int act(Step step, Exchange exchange) {
        try {
            return Objects.requireNonNull(step.action()).process(exchange, exchange.answer());
        } catch (Throwable e) {
            return exchange.answer().fail(e, step.name());
        }
    }

    static void runMiddleware(Step step, Exchange exchange, Action next) {
        Answer answer = exchange.answer();
        List<Visit> trace = exchange.traceOrNull();
        int position = trace == null ? 0 : trace.size();
        long began = exchange.traceTime();
        try {
            answer.settle(Objects.requireNonNull(step.middleware()).process(exchange, answer, next));
        } catch (Throwable e) {
            answer.settle(answer.fail(e, step.name()));
        }
        int status = finish(step, answer);
        if (trace != null) {
            trace.add(position, new Visit(step, null, 0, status, false, System.nanoTime() - began));
        }
    }

    /** Makes the status one that can be sent, and drops a body that does not go with it. */
    static int finish(Step last, Answer answer) {
        if (!Statuses.isSendable(answer.status())) {
            String message = "The step \"" + last.name() + "\" ended the request with status " + answer.status()
                    + ". Return one from 200 to 999, or add a branch for it with on(" + answer.status() + ", ...).";
            answer.settle(answer.fail(new IllegalStateException(message), last.name()));
        }
        answer.dropStaleBody();
        return answer.status();
    }
}
