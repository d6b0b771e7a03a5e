package dev.routegraph.internal.engine;

import dev.routegraph.StatusException;
import dev.routegraph.Step;
import dev.routegraph.internal.routing.RequestPaths;
import dev.routegraph.internal.support.Texts;
import java.util.List;

/** Takes a request through outermost middleware, initialize hooks, its route and finalize hooks. Thread-safe. */
final class Dispatcher {
    private static final String ROUTER = "router";

    private final Chain initializeHooks;
    private final Chain finalizeHooks;
    private final Routing routing;
    private final OutermostLayers outermost;
    private final boolean postConvert201;

    Dispatcher(EngineParts parts, Chain.Maker chains) {
        RouteTable table = new RouteTable(parts.routes(), parts.settings(), parts.cache(), chains);
        this.initializeHooks =
                chains.of(parts.initializeHooks().stream().map(HookLink::of).toList());
        this.finalizeHooks = chains.of(
                parts.finalizeHooks().stream().map(HookLink::finalizing).toList());
        this.routing = new Routing(table, parts.settings());
        this.outermost = new OutermostLayers(parts.outermost(), parts.routes(), table);
        this.postConvert201 = parts.settings().postConvert201();
    }

    /** Leaves the exchange with a complete answer, or passed on. */
    void dispatch(Exchange exchange) {
        if (!exchange.host().isShared()) {
            exchange.engine().begin(exchange);
        }
        try {
            readPath(exchange);
            if (outermost.isEmpty()) {
                conclude(exchange, initialize(exchange));
            } else {
                dispatchWithinOutermost(exchange);
            }
        } catch (StatusException refusal) {
            wrap(outermost.around(exchange), exchange, () -> {
                refuse(exchange, refusal);
                finish(exchange);
            });
        }
        if (exchange.stage() != Exchange.Stage.PASSED_ON) {
            // Outermost middleware may have answered by itself, or changed the status.
            if (exchange.stage() != Exchange.Stage.FINALIZED) {
                finish(exchange);
            }
            exchange.answer().complete();
        }
    }

    private static void readPath(Exchange exchange) {
        String raw = exchange.rawPath();
        if (!raw.isEmpty() && raw.charAt(0) != '/') {
            throw raw.equals("*") && exchange.method().equals("OPTIONS")
                    ? new StatusException(204, "OPTIONS *")
                    : RequestPaths.refuse(raw, "does not start with a slash.");
        }
        // If decoding fails, the raw path still tells whose outermost middleware marks the refusal.
        exchange.setPath(raw);
        String path = raw.isEmpty() ? "/" : RequestPaths.decode(raw);
        exchange.setPath(path);
        // A servlet container resolves them for its own handlers.
        if (!exchange.host().isShared()) {
            RequestPaths.refuseDotSegments(path);
        }
    }

    // Which middleware applies is known only from the path, and an initialize hook can still change that.
    private void dispatchWithinOutermost(Exchange exchange) {
        List<Step> early = isOurs(exchange) ? outermost.around(exchange) : List.of();
        wrap(early, exchange, () -> {
            boolean goesOn = initialize(exchange);
            List<Step> late = exchange.isRewritten() || (early.isEmpty() && !goesOn)
                    ? stillMissing(exchange, early, goesOn)
                    : List.of();
            wrap(late, exchange, () -> conclude(exchange, goesOn));
        });
    }

    private List<Step> stillMissing(Exchange exchange, List<Step> running, boolean goesOn) {
        return goesOn && !isOurs(exchange)
                ? List.of()
                : outermost.around(exchange).stream()
                        .filter(layer -> running.stream().noneMatch(outer -> OutermostLayers.replaces(layer, outer)))
                        .toList();
    }

    private boolean isOurs(Exchange exchange) {
        return !exchange.host().isShared() || routing.owns(exchange);
    }

    private static void wrap(List<Step> layers, Exchange exchange, Runnable inside) {
        if (layers.isEmpty()) {
            inside.run();
            return;
        }
        Steps.runMiddleware(layers.get(0), exchange, (request, response) -> {
            exchange.answer().settle(exchange.answer().status());
            wrap(layers.subList(1, layers.size()), exchange, inside);
            return exchange.answer().status();
        });
    }

    /** Gives whether the request goes on. */
    private boolean initialize(Exchange exchange) {
        exchange.moveTo(Exchange.Stage.INITIALIZING);
        boolean goesOn = initializeHooks.run(exchange);
        exchange.moveTo(Exchange.Stage.ROUTING);
        return goesOn;
    }

    private void conclude(Exchange exchange, boolean goesOn) {
        if (goesOn && !route(exchange)) {
            if (exchange.host().isShared()) {
                exchange.moveTo(Exchange.Stage.PASSED_ON);
                return;
            }
            refuse(exchange, StatusException.notFound("No route matches " + Texts.quote(exchange.path()) + "."));
        }
        Pipeline pipeline = exchange.pipeline();
        if (pipeline != null) {
            exchange.engine().begin(exchange);
            pipeline.run(exchange);
        }
        finish(exchange);
    }

    private boolean route(Exchange exchange) {
        try {
            return routing.route(exchange);
        } catch (RuntimeException automaticAnswer) {
            exchange.unmatched();
            refuse(exchange, automaticAnswer);
            return true;
        }
    }

    private static void refuse(Exchange exchange, RuntimeException reason) {
        exchange.answer().settle(exchange.answer().fail(reason, ROUTER));
    }

    private void finish(Exchange exchange) {
        exchange.engine().begin(exchange);
        exchange.moveTo(Exchange.Stage.FINALIZED);
        Answer answer = exchange.answer();
        Pipeline pipeline = exchange.pipeline();
        if (answer.status() == 200
                && exchange.method().equals("POST")
                && (pipeline == null ? postConvert201 : pipeline.postConvert201())) {
            answer.settle(201);
        }
        answer.complete();
        finalizeHooks.run(exchange);
    }
}
