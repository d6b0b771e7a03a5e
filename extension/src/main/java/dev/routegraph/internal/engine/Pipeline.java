package dev.routegraph.internal.engine;

import dev.routegraph.Action;
import dev.routegraph.Endpoint;
import dev.routegraph.Request;
import dev.routegraph.Response;
import dev.routegraph.Step;
import dev.routegraph.internal.http.Limits;
import dev.routegraph.internal.routing.CompiledRoute;
import dev.routegraph.internal.routing.PathPattern;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One route, ready to run: its hooks and middleware flattened before its flow. Thread-safe. */
final class Pipeline {
    /** The hooks up to a middleware, which gets the next stretch; or the last hooks and the flow. */
    private record Stretch(
            Chain chain,
            @Nullable Step middleware,
            @Nullable Stretch next) implements Action {
        void run(Exchange exchange) {
            if (chain.run(exchange) && middleware != null && next != null) {
                Steps.runMiddleware(middleware, exchange, next);
            }
        }

        @Override
        public int process(Request request, Response response) {
            Exchange exchange = Exchange.behind(request);
            // What middleware wrote before it called next counts as written by a step that succeeded.
            exchange.answer().settle(200);
            run(exchange);
            return exchange.answer().status();
        }
    }

    private final Endpoint endpoint;
    private final PathPattern pattern;
    private final Limits limits;
    private final boolean postConvert201;
    private final Stretch first;

    Pipeline(CompiledRoute route, EngineSettings settings, Chain.Maker chains) {
        this.endpoint = route.endpoint();
        this.pattern = endpoint.isFallback() && endpoint.isRegex()
                ? route.pattern().andBelow().get(0)
                : route.pattern();
        this.limits = settings.limits().forRoute(endpoint);
        this.postConvert201 = endpoint.postConvert201().orElse(settings.postConvert201());
        this.first = stretch(endpoint.layers().iterator(), ActionLink.startOf(endpoint.flow(), limits), chains);
    }

    private static Stretch stretch(Iterator<Step> layers, List<ActionLink> actions, Chain.Maker chains) {
        List<Chain.Link> links = new ArrayList<>();
        while (layers.hasNext()) {
            Step layer = layers.next();
            if (layer.hook() != null) {
                links.add(HookLink.of(layer));
            } else if (!OutermostLayers.isOutermost(layer)) {
                return new Stretch(chains.of(links), layer, stretch(layers, actions, chains));
            }
        }
        links.addAll(actions);
        return new Stretch(chains.of(links), null, null);
    }

    Endpoint endpoint() {
        return endpoint;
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
        first.run(exchange);
    }
}
