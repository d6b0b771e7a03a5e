package dev.routegraph.internal.explorer;

import dev.routegraph.internal.engine.Exchange;
import dev.routegraph.internal.engine.Visit;
import dev.routegraph.internal.picture.Arrow;
import dev.routegraph.internal.picture.Diagram;
import dev.routegraph.internal.support.Jsons;
import dev.routegraph.internal.support.Texts;
import jakarta.json.JsonArrayBuilder;
import jakarta.json.JsonObjectBuilder;
import java.time.Instant;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * All that is kept of a request: no body, query, header or exception's message. Immutable.
 *
 * @param exception the class of the latest exception, or empty
 */
record RecordedRequest(
        Instant end, String method, String path, int route, int status, long nanos, String exception, Diagram.Way way) {
    private static final int LONGEST_METHOD = 20;
    private static final int LONGEST_PATH = 200;
    private static final Pattern PATH_PARAMETERS = Pattern.compile(";[^/]*");
    private static final Pattern SECRET_VARIABLE =
            Pattern.compile("(?i)[{<][\\w-]*(token|secret|password|key|session|signature)");

    static RecordedRequest of(Exchange exchange, int route, Diagram.Way way) {
        String path = exchange.template()
                .filter(template -> SECRET_VARIABLE.matcher(template).find())
                // A servlet container may put the session's id in a path parameter.
                .orElseGet(() -> PATH_PARAMETERS.matcher(exchange.rawPath()).replaceAll(""));
        return new RecordedRequest(
                Instant.now(),
                Texts.shorten(exchange.method(), LONGEST_METHOD),
                Texts.shorten(path.isEmpty() ? "/" : path, LONGEST_PATH),
                route,
                exchange.response().status(),
                exchange.elapsed().toNanos(),
                exchange.response()
                        .error()
                        .map(error -> error.getClass().getName())
                        .orElse(""),
                way);
    }

    static String time(long nanos) {
        if (nanos < 1_000_000) {
            return nanos < 1_000 ? "<1 \u00b5s" : nanos / 1_000 + " \u00b5s";
        }
        return nanos < 1_000_000_000
                ? String.format(Locale.ROOT, "%.1f ms", nanos / 1e6)
                : String.format(Locale.ROOT, "%.1f s", nanos / 1e9);
    }

    JsonObjectBuilder toJson() {
        JsonArrayBuilder visits = Jsons.array();
        for (Diagram.Passage passage : way.passages()) {
            Visit visit = passage.visit();
            visits.add(Jsons.object()
                    .add("name", visit.step().name())
                    .add("status", visit.proceeded() ? "" : Integer.toString(visit.status()))
                    .add("nanos", visit.nanos())
                    .add("time", time(visit.nanos())));
        }
        JsonArrayBuilder arrows = Jsons.array();
        JsonArrayBuilder boxes = Jsons.array();
        for (Arrow arrow : way.arrows()) {
            arrows.add(arrow.id());
            Stream.of(arrow.from(), arrow.to()).filter(Objects::nonNull).forEach(box -> boxes.add(box.id()));
        }
        return Jsons.object()
                .add("end", end.toEpochMilli())
                .add("method", method)
                .add("path", path)
                .add("route", route)
                .add("status", status)
                .add("nanos", nanos)
                .add("time", time(nanos))
                .add("exception", exception)
                .add("visits", visits)
                .add("arrows", arrows)
                .add("boxes", boxes);
    }
}
