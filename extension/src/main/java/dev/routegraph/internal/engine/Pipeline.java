package dev.routegraph.internal.engine;

import dev.routegraph.Action;
import dev.routegraph.Endpoint;
import dev.routegraph.Flow;
import dev.routegraph.Hook;
import dev.routegraph.Step;
import dev.routegraph.internal.http.Limits;
import dev.routegraph.internal.routing.CompiledRoute;
import dev.routegraph.internal.routing.PathPattern;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** One route, ready to run: its hooks and middleware flattened before its flow. Immutable. */
final class Pipeline {
    private final CompiledRoute route;
    private final PathPattern pattern;
    private final Flow flow;
    private final Action[] straightStart;
    private final Step[] layers;
    private final Action[] rests;
    private final Limits limits;
    private final boolean postConvert201;

    Pipeline(CompiledRoute route, EngineSettings settings) {
        Endpoint endpoint = route.endpoint();
        this.route = route;
        this.pattern = endpoint.isFallback() && endpoint.isRegex()
                ? route.pattern().andBelow().get(0)
                : route.pattern();
        this.flow = endpoint.flow();
        this.straightStart = Steps.straightStart(flow);
        this.limits = settings.limits().forRoute(endpoint);
        this.postConvert201 = endpoint.postConvert201().orElse(settings.postConvert201());
        List<Step> inner = new ArrayList<>(endpoint.layers());
        inner.removeIf(OutermostLayers::isOutermost);
        this.layers = inner.toArray(new Step[0]);
        this.rests = new Action[layers.length];
        for (int i = 0; i < layers.length; i++) {
            int next = i + 1;
            rests[i] = (request, response) -> resume(next, Exchange.behind(request));
        }
    }

    Endpoint endpoint() {
        return route.endpoint();
    }

    PathPattern pattern() {
        return pattern;
    }

    Limits limits() {
        return limits;
    }

    boolean postConvert201() {
        return postConvert201;
    }

    void run(Exchange exchange) {
        runFrom(0, exchange);
    }

    // What middleware wrote before it called next counts as written by a step that succeeded.
    private int resume(int start, Exchange exchange) {
        exchange.answer().settle(200);
        return runFrom(start, exchange);
    }

    private int runFrom(int start, Exchange exchange) {
        for (int i = start; i < layers.length; i++) {
            Step layer = layers[i];
            Hook hook = layer.hook();
            if (hook == null) {
                return Steps.runMiddleware(layer, Objects.requireNonNull(layer.middleware()), exchange, rests[i]);
            }
            if (Steps.runHook(layer, hook, exchange) != null) {
                return exchange.answer().status();
            }
        }
        exchange.configureBody(limits, true);
        return Steps.runFlow(flow, straightStart, exchange);
    }
}
