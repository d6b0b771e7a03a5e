package dev.routegraph.internal.engine;

import dev.routegraph.Action;
import dev.routegraph.Flow;
import dev.routegraph.Hook;
import dev.routegraph.Middleware;
import dev.routegraph.Step;
import dev.routegraph.Verdict;
import dev.routegraph.internal.support.Statuses;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Runs flows, hooks and middleware. Whatever they throw becomes a status, so nothing here throws. */
final class Steps {
    private Steps() {}

    /** Runs a route's flow to its end. */
    static int runFlow(Flow flow, Exchange exchange) {
        return finish(follow(flow, exchange, exchange.traceOrNull()), exchange.answer());
    }

    /** Runs a flow inside a step, whose own edges then get the status, whatever it is. */
    static int runInner(Flow flow, Exchange exchange) {
        follow(flow, exchange, null);
        return exchange.answer().status();
    }

    /** Gives the last step. */
    private static Step follow(Flow start, Exchange exchange, @Nullable List<Visit> trace) {
        Answer answer = exchange.answer();
        Flow flow = start;
        List<Step> line = flow.steps();
        int index = 0;
        while (true) {
            Step step = line.get(index);
            long began = trace == null ? 0 : System.nanoTime();
            int status = act(step, exchange, answer);
            if (trace != null) {
                trace.add(new Visit(step, flow, index, status, false, System.nanoTime() - began));
            }
            Flow branch = step.branchFor(status);
            if (branch != null) {
                flow = branch;
                line = branch.steps();
                index = 0;
            } else if (!Statuses.isSuccess(status) || ++index == line.size()) {
                return step;
            }
        }
    }

    private static int act(Step step, Exchange exchange, Answer answer) {
        int returned;
        try {
            returned = Objects.requireNonNull(step.action()).process(exchange, answer);
        } catch (Throwable e) {
            returned = answer.fail(e, step.name());
        }
        int status = step.mappedStatus(returned);
        if (status != returned) {
            answer.statusMapped(returned, status);
        }
        answer.settle(status);
        return status;
    }

    /** Runs a hook, and gives null if the request goes on. */
    static @Nullable Stop runHook(Step step, Hook hook, Exchange exchange) {
        Answer answer = exchange.answer();
        List<Visit> trace = exchange.traceOrNull();
        long began = trace == null ? 0 : System.nanoTime();
        Stop stop = null;
        try {
            Verdict verdict = Objects.requireNonNull(
                    hook.process(exchange, answer), "The hook returned null. Return Verdict.proceed() or a stop.");
            answer.settle(verdict.status().orElse(answer.status()));
            stop = verdict.status().isPresent() ? Stop.RETURNED : null;
        } catch (Throwable e) {
            answer.settle(answer.fail(e, step.name()));
            stop = Stop.THREW;
        }
        if (stop != null) {
            finish(step, answer);
        }
        if (trace != null) {
            trace.add(new Visit(step, null, 0, answer.status(), stop == null, System.nanoTime() - began));
        }
        return stop;
    }

    /** How a hook stopped a request. */
    enum Stop {
        RETURNED,
        THREW
    }

    static int runMiddleware(Step step, Middleware middleware, Exchange exchange, Action next) {
        Answer answer = exchange.answer();
        List<Visit> trace = exchange.traceOrNull();
        int position = trace == null ? 0 : trace.size();
        long began = trace == null ? 0 : System.nanoTime();
        try {
            answer.settle(middleware.process(exchange, answer, next));
        } catch (Throwable e) {
            answer.settle(answer.fail(e, step.name()));
        }
        int status = finish(step, answer);
        if (trace != null) {
            trace.add(position, new Visit(step, null, 0, status, false, System.nanoTime() - began));
        }
        return status;
    }

    /** Makes the status one that can be sent, and drops a body that does not go with it. */
    private static int finish(Step last, Answer answer) {
        if (!Statuses.isSendable(answer.status())) {
            String message = "The step \"" + last.name() + "\" ended the request with status " + answer.status()
                    + ". Return one from 200 to 999, or add a branch for it with on(" + answer.status() + ", ...).";
            answer.settle(answer.fail(new IllegalStateException(message), last.name()));
        }
        answer.dropStaleBody();
        return answer.status();
    }
}
