package dev.routegraph.internal.engine;

import dev.routegraph.Endpoint;
import dev.routegraph.StatusException;
import dev.routegraph.internal.support.Causes;
import dev.routegraph.internal.support.Statuses;
import java.lang.System.Logger.Level;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/** Writes the one log line for a request's exceptions. */
final class FailureLog {
    private FailureLog() {}

    /**
     * Logs the first fault of the application: as an error if the client was failed, and for debugging if a branch
     * handled it.
     *
     * @param sentWhole false if a stream was cut short
     * @return the exception, if the client was failed
     */
    static Optional<Throwable> report(Exchange exchange, Failure latest, boolean sentWhole) {
        Deque<Failure> faults = new ArrayDeque<>();
        for (Failure each = latest; each != null; each = each.earlier()) {
            boolean hasCause =
                    Statuses.isServerError(each.status()) && each.error().getCause() != null;
            if (each.isInternal() || hasCause || !sentWhole) {
                faults.addFirst(each);
            }
        }
        Failure first = faults.pollFirst();
        if (first == null) {
            return Optional.empty();
        }
        String route = exchange.endpoint().map(Endpoint::toString).orElse(exchange.toString());
        Map<String, Object> fields = new LinkedHashMap<>();
        fields.put("route", route);
        fields.put("step", first.step());
        exchange.endpoint().ifPresent(endpoint -> fields.put("declaredAt", endpoint.place()));
        if (first.error() instanceof StatusException known && !known.errors().isEmpty()) {
            fields.put(
                    "errors",
                    known.errors().stream().limit(Problems.MOST_ERRORS).toList());
        }
        if (!faults.isEmpty()) {
            fields.put(
                    "laterFailures",
                    faults.stream()
                            .map(each -> each.step() + ": " + Causes.describe(each.error()))
                            .toList());
        }
        boolean unhandled =
                !sentWhole || Statuses.isServerError(exchange.answer().status());
        String message = route + " failed in the step \"" + first.step() + "\": " + Causes.describe(first.error());
        exchange.logger().log(unhandled ? Level.ERROR : Level.DEBUG, message, fields, first.error());
        return unhandled ? Optional.of(first.error()) : Optional.empty();
    }
}
