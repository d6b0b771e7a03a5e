package dev.routegraph.internal.engine;

import dev.routegraph.Endpoint;
import dev.routegraph.Graph;
import dev.routegraph.Middleware;
import dev.routegraph.StatusException;
import dev.routegraph.Step;
import dev.routegraph.internal.routing.CompiledRoute;
import dev.routegraph.internal.routing.PathIndex;
import dev.routegraph.internal.routing.PathPattern;
import dev.routegraph.internal.routing.PrefixIndex;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Finds the {@link Middleware.Outermost} that stands round a request. Immutable. */
public final class OutermostLayers {
    private final List<Step> appWide;
    private final RouteTable table;
    private final IdentityHashMap<Endpoint, List<Step>> byEndpoint = new IdentityHashMap<>();
    private final PrefixIndex<List<Step>> byPrefix;

    OutermostLayers(List<Step> appWide, List<CompiledRoute> routes, RouteTable table) {
        this.appWide = appWide;
        this.table = table;
        Map<List<Graph>, List<Step>> scopes = new LinkedHashMap<>();
        List<PathIndex.Entry<List<Step>>> prefixes = new ArrayList<>();
        for (CompiledRoute route : routes) {
            if (route.endpoint().layers().stream().noneMatch(OutermostLayers::isOutermost)) {
                continue;
            }
            List<Graph> graphs = route.endpoint().graphs();
            for (int depth = 0; depth < graphs.size(); depth++) {
                if (graphs.get(depth).layers().stream().noneMatch(OutermostLayers::isOutermost)) {
                    continue;
                }
                List<Graph> scope = graphs.subList(0, depth + 1);
                if (!scopes.containsKey(scope)) {
                    List<Step> layers = inForce(
                            appWide,
                            scope.stream()
                                    .flatMap(graph -> graph.layers().stream())
                                    .toList());
                    scopes.put(scope, layers);
                    prefixes.add(route.entry(PathPattern.of(scope), layers));
                }
                byEndpoint.put(route.endpoint(), scopes.get(scope));
            }
        }
        this.byPrefix = new PrefixIndex<>(prefixes);
    }

    public static boolean isOutermost(Step layer) {
        return layer.middleware() instanceof Middleware.Outermost;
    }

    /** Whether the nearer takes the other's place. Lambdas from one factory share a class, and yet may differ. */
    static boolean replaces(Step nearer, Step outer) {
        Middleware one = Objects.requireNonNull(nearer.middleware());
        Middleware other = Objects.requireNonNull(outer.middleware());
        return one.getClass().isHidden() ? one.equals(other) : one.getClass() == other.getClass();
    }

    /** The outermost middleware in force among these layers, outer first, once the nearer have replaced others. */
    public static List<Step> inForce(List<Step> appWide, List<Step> layers) {
        List<Step> kept = new ArrayList<>(appWide);
        for (Step layer : layers) {
            if (isOutermost(layer)) {
                kept.removeIf(outer -> replaces(layer, outer));
                kept.add(layer);
            }
        }
        return List.copyOf(kept);
    }

    boolean isEmpty() {
        return appWide.isEmpty() && byEndpoint.isEmpty();
    }

    /** That of the request's route; for a preflight, of the route that it asks about. */
    List<Step> around(Exchange exchange) {
        try {
            return byEndpoint.isEmpty() ? appWide : find(exchange);
        } catch (StatusException tooCostlyToMatch) {
            // Routing meets the same path, and refuses it.
            return appWide;
        }
    }

    private List<Step> find(Exchange exchange) {
        String asked =
                exchange.method().equals("OPTIONS") ? exchange.host().header("Access-Control-Request-Method") : null;
        Pipeline route = asked != null ? table.peek(asked, exchange.path()) : table.find(exchange.path(), exchange);
        if (route == null) {
            route = table.peek(null, exchange.path());
        }
        return route != null
                ? byEndpoint.getOrDefault(route.endpoint(), appWide)
                : Objects.requireNonNullElse(byPrefix.find(exchange.path()), appWide);
    }
}
