package dev.routegraph.internal.engine;

import dev.routegraph.Action;
import dev.routegraph.Flow;
import dev.routegraph.Step;
import dev.routegraph.internal.http.Limits;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * An action at the start of a route's flow, in a {@link Chain}. A plain 200 passes without a look at any edge, as most
 * requests do all the way. After any other status it follows the flow to its end, and does not pass. Immutable.
 *
 * @param turnsOn200 whether the step maps 200 or has a branch for it
 * @param limits the route's, which the flow's first action puts in force; null for the others
 */
record ActionLink(
        Flow flow,
        int index,
        Action action,
        boolean turnsOn200,
        @Nullable Limits limits) implements Chain.Link {
    /** The actions that follow each other on a plain 200. */
    static List<ActionLink> startOf(Flow flow, Limits limits) {
        List<ActionLink> links = new ArrayList<>();
        boolean turns = false;
        for (int i = 0; !turns && i < flow.steps().size(); i++) {
            Step step = flow.steps().get(i);
            turns = step.mappedStatus(200) != 200 || step.branchFor(200) != null;
            links.add(new ActionLink(flow, i, Objects.requireNonNull(step.action()), turns, i == 0 ? limits : null));
        }
        return links;
    }

    @Override
    public boolean passes(Exchange exchange) {
        if (limits != null) {
            exchange.configureBody(limits, true);
        }
        Answer answer = exchange.answer();
        long began = exchange.traceTime();
        int returned;
        try {
            returned = action.process(exchange, answer);
        } catch (Throwable e) {
            returned = answer.fail(e, flow.steps().get(index).name());
        }
        if (returned == 200 && !turnsOn200 && exchange.traceOrNull() == null) {
            answer.settle(200);
            return true;
        }
        Steps.runRest(flow, index, returned, began, exchange);
        return false;
    }
}
