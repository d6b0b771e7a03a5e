package dev.routegraph.internal.explorer;

import dev.routegraph.Endpoint;
import dev.routegraph.internal.engine.Engine;
import dev.routegraph.internal.engine.EngineParts;
import dev.routegraph.internal.engine.Exchange;
import dev.routegraph.internal.picture.Diagram;
import dev.routegraph.internal.support.Jsons;
import jakarta.json.JsonArrayBuilder;
import jakarta.json.JsonObject;
import jakarta.json.JsonObjectBuilder;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;

/** One application's counts and latest requests, and the JSON that the page reads. Thread-safe. */
final class Recording {
    private static final int KEPT = 100;
    private static final String NO_ROUTE = "No route";

    /** Tells the page that the application was restarted. */
    private final String run = UUID.randomUUID().toString();

    private final EngineParts app;
    // A route's id is its index here. The id after the last stands for the requests that matched none.
    private final List<Endpoint> endpoints;
    private final Map<Endpoint, Integer> ids = new HashMap<>();
    private final Map<Integer, RouteCounts> counts = new ConcurrentHashMap<>();
    private final Deque<RecordedRequest> latest = new ArrayDeque<>();
    private long total;

    Recording(Engine engine) {
        this.app = engine.parts();
        this.endpoints = engine.endpoints().stream()
                .filter(endpoint -> !ExplorerPage.serves(endpoint))
                .toList();
        endpoints.forEach(endpoint -> ids.put(endpoint, ids.size()));
    }

    void add(Exchange exchange) {
        int route = exchange.endpoint().map(ids::get).orElse(endpoints.size());
        RouteCounts routeCounts = countsOf(route);
        Diagram.Way way = routeCounts.diagram().follow(exchange.trace());
        RecordedRequest request = RecordedRequest.of(exchange, route, way);
        routeCounts.add(way, request.status());
        synchronized (latest) {
            total++;
            latest.addLast(request);
            if (latest.size() > KEPT) {
                latest.removeFirst();
            }
        }
    }

    JsonObject routes() {
        JsonArrayBuilder routes = Jsons.array();
        for (Endpoint endpoint : endpoints) {
            JsonArrayBuilder words = Jsons.array();
            endpoint.tags().forEach(words::add);
            Diagram.of(endpoint).boxes().forEach(box -> words.add(box.title()));
            routes.add(Jsons.object()
                    .add("method", endpoint.isFallback() ? "fallback" : endpoint.method())
                    .add("template", endpoint.template())
                    .add("summary", endpoint.summary().orElse(""))
                    .add("source", endpoint.producer() + " at " + endpoint.place())
                    .add("words", words));
        }
        routes.add(Jsons.object()
                .add("method", "")
                .add("template", NO_ROUTE)
                .add("summary", "Requests that were stopped before routing, or that the router answered itself")
                .add("source", "")
                .add("words", Jsons.array()));
        return Jsons.object()
                .add("run", run)
                .add("kept", KEPT)
                .add("routes", routes)
                .build();
    }

    /** Every route's total, the requests numbered above {@code after}, and the picture of one route if there is such. */
    JsonObject live(int route, long after) {
        List<RecordedRequest> kept;
        long number;
        synchronized (latest) {
            kept = List.copyOf(latest);
            number = total - kept.size();
        }
        JsonArrayBuilder requests = Jsons.array();
        for (RecordedRequest request : kept) {
            if (++number > after) {
                requests.add(request.toJson().add("number", number));
            }
        }
        JsonObjectBuilder totals = Jsons.object();
        counts.forEach((id, routeCounts) -> totals.add(id.toString(), routeCounts.total()));
        JsonObjectBuilder live =
                Jsons.object().add("run", run).add("totals", totals).add("requests", requests);
        if (route >= 0 && route <= endpoints.size()) {
            live.add("route", countsOf(route).toJson().add("id", route));
        }
        return live.build();
    }

    private RouteCounts countsOf(int route) {
        return counts.computeIfAbsent(
                route,
                id -> new RouteCounts(
                        id == endpoints.size() ? Diagram.around(NO_ROUTE, app) : Diagram.of(endpoints.get(id), app)));
    }
}
