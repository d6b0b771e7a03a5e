package dev.routegraph.internal.support;

import dev.routegraph.Endpoint;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Stops start-up. Its message is all that the user needs, so it has no stack trace of its own. Immutable. */
public final class StartupException extends RuntimeException {
    private static final long serialVersionUID = 1L;
    private static final int MOST_LISTED = 50;

    private final String[] faults;

    public StartupException(String fault) {
        this(List.of(fault), null);
    }

    /** Lists faults, each with its cause, place and remedy. */
    public StartupException(List<String> faults, @Nullable Throwable cause) {
        super(describe(faults), cause, false, false);
        this.faults = faults.toArray(new String[0]);
    }

    public List<String> faults() {
        return List.of(faults);
    }

    private static String describe(List<String> faults) {
        if (faults.size() == 1) {
            return "RouteGraph cannot start: " + faults.get(0);
        }
        StringBuilder message = new StringBuilder("RouteGraph cannot start, because of " + faults.size() + " faults:");
        faults.stream()
                .limit(MOST_LISTED)
                .forEach(fault -> message.append("\n  - ").append(fault));
        if (faults.size() > MOST_LISTED) {
            message.append("\n  and ").append(faults.size() - MOST_LISTED).append(" more.");
        }
        return message.toString();
    }

    /** Names a route for a message: {@code GET /a (com.example.Api.routes() at Api.java:12)}. */
    public static String where(Endpoint endpoint) {
        return endpoint + " (" + endpoint.producer() + " at " + endpoint.place() + ")";
    }
}
