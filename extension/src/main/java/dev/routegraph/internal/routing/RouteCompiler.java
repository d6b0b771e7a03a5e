package dev.routegraph.internal.routing;

import dev.routegraph.Endpoint;
import dev.routegraph.internal.support.StartupException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** Compiles the paths of all graphs, applies replacements and removals, and finds the routes that collide. */
public final class RouteCompiler {
    private final Map<String, List<CompiledRoute>> byRequests = new LinkedHashMap<>();
    private final Consumer<String> faults;

    /** A compiler for one thread, which reports every fault that it finds. */
    public RouteCompiler(Consumer<String> faults) {
        this.faults = faults;
    }

    public void add(Endpoint endpoint, int priority) {
        try {
            PathPattern pattern = PathPattern.of(endpoint.graphs());
            String requests = endpoint.isFallback()
                    ? "fallback " + pattern.andBelow().get(0).shape()
                    : endpoint.method() + " " + pattern.shape();
            byRequests
                    .computeIfAbsent(requests, key -> new ArrayList<>())
                    .add(new CompiledRoute(endpoint, pattern, priority));
        } catch (IllegalArgumentException e) {
            faults.accept(StartupException.where(endpoint) + ": " + e.getMessage());
        }
    }

    /** The routes to serve, by template and then by method. */
    public List<CompiledRoute> compile() {
        List<CompiledRoute> served = new ArrayList<>();
        for (List<CompiledRoute> rivals : byRequests.values()) {
            CompiledRoute winner = choose(rivals);
            if (!winner.endpoint().isRemoval()) {
                served.add(winner);
            }
        }
        served.sort(
                Comparator.comparing((CompiledRoute route) -> route.endpoint().template())
                        .thenComparing(route -> route.endpoint().method()));
        return List.copyOf(served);
    }

    private CompiledRoute choose(List<CompiledRoute> rivals) {
        List<CompiledRoute> originals = new ArrayList<>();
        List<CompiledRoute> changes = new ArrayList<>();
        for (CompiledRoute route : rivals) {
            (route.endpoint().isReplacement() || route.endpoint().isRemoval() ? changes : originals).add(route);
        }
        refuseSeveral(originals, "Remove one, or mark the one that should win with replacing().");
        refuseSeveral(changes, "Only one of them can replace or remove that route.");
        if (changes.isEmpty()) {
            return originals.get(0);
        }
        if (originals.isEmpty()) {
            Endpoint change = changes.get(0).endpoint();
            faults.accept(
                    StartupException.where(change) + ": no other graph declares this route, so there is nothing to "
                            + (change.isRemoval() ? "remove" : "replace") + ". Check the method and path, or drop "
                            + (change.isRemoval() ? "removeRoute()." : "replacing()."));
        }
        return changes.get(0);
    }

    private void refuseSeveral(List<CompiledRoute> rivals, String remedy) {
        for (int i = 1; i < rivals.size(); i++) {
            faults.accept(StartupException.where(rivals.get(0).endpoint()) + " and "
                    + StartupException.where(rivals.get(i).endpoint()) + " match the same requests. " + remedy);
        }
    }
}
