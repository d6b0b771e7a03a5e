package dev.routegraph.internal.engine;

import dev.routegraph.Action;
import dev.routegraph.Flow;
import dev.routegraph.Hook;
import dev.routegraph.Middleware;
import dev.routegraph.Step;
import dev.routegraph.internal.support.Statuses;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** Runs flows, hooks and middleware. Whatever they throw becomes a status, so nothing here throws. */
final class Steps {
    private Steps() {}

    /**
     * The actions at the start of a flow that follow each other on a plain 200, and the one after them. Most requests go
     * along these, and need not look at any edge.
     */
    static Action[] straightStart(Flow flow) {
        List<Action> actions = new ArrayList<>();
        for (Step step : flow.steps()) {
            actions.add(Objects.requireNonNull(step.action()));
            if (step.mappedStatus(200) != 200 || step.branchFor(200) != null) {
                break;
            }
        }
        return actions.toArray(new Action[0]);
    }

    /** Runs a route's flow, whose {@link #straightStart} is given, to its end. */
    static int runFlow(Flow flow, Action[] straight, Exchange exchange) {
        Answer answer = exchange.answer();
        List<Visit> trace = exchange.traceOrNull();
        long began = trace == null ? 0 : System.nanoTime();
        int last = trace == null ? straight.length - 1 : 0;
        int index = 0;
        int returned;
        try {
            returned = straight[0].process(exchange, answer);
            while (returned == 200 && index < last) {
                answer.settle(200);
                returned = straight[++index].process(exchange, answer);
            }
        } catch (Throwable e) {
            returned = answer.fail(e, flow.steps().get(index).name());
        }
        return finish(follow(flow, index, returned, began, exchange, trace), answer);
    }

    /** Runs a flow inside a step, whose own edges then get the status, whatever it is. */
    static int runInner(Flow flow, Exchange exchange) {
        follow(flow, 0, act(flow.steps().get(0), exchange), 0, exchange, null);
        return exchange.answer().status();
    }

    /** Goes on from a step that began at {@code began} and has returned, and gives the last step. */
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

    /** Runs a hook, and gives null if the request goes on. */
    static @Nullable Stop runHook(Step step, Hook hook, Exchange exchange) {
        List<Visit> trace = exchange.traceOrNull();
        return trace == null ? ask(step, hook, exchange) : askAndTrace(step, hook, exchange, trace);
    }

    private static @Nullable Stop askAndTrace(Step step, Hook hook, Exchange exchange, List<Visit> trace) {
        long began = System.nanoTime();
        Stop stop = ask(step, hook, exchange);
        trace.add(new Visit(step, null, 0, exchange.answer().status(), stop == null, System.nanoTime() - began));
        return stop;
    }

    private static @Nullable Stop ask(Step step, Hook hook, Exchange exchange) {
        Answer answer = exchange.answer();
        OptionalInt status;
        try {
            status = Objects.requireNonNull(
                            hook.process(exchange, answer),
                            "The hook returned null. Return Verdict.proceed() or a stop.")
                    .status();
        } catch (Throwable e) {
            return stop(step, answer, answer.fail(e, step.name()), Stop.THREW);
        }
        if (status.isPresent()) {
            return stop(step, answer, status.getAsInt(), Stop.RETURNED);
        }
        answer.settle(answer.status());
        return null;
    }

    private static Stop stop(Step hook, Answer answer, int status, Stop how) {
        answer.settle(status);
        finish(hook, answer);
        return how;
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
