package dev.routegraph;

import java.lang.System.Logger.Level;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The log: an application-scoped bean. The default one prints one JSON object a line on standard output, with the
 * current request's id. An application replaces it by having its own bean of this type, which must be thread-safe.
 */
@FunctionalInterface
public interface RequestLogger {
    /**
     * Logs one line.
     *
     * @param fields further values by name; through {@link Request#logger} they include {@code requestId}
     */
    void log(Level level, String message, Map<String, ?> fields, @Nullable Throwable error);

    /** Logs a detail for developers. */
    default void debug(String message) {
        log(Level.DEBUG, message, Map.of(), null);
    }

    /** Logs an ordinary event. */
    default void info(String message) {
        log(Level.INFO, message, Map.of(), null);
    }

    /** Logs something that may need attention. */
    default void warning(String message) {
        log(Level.WARNING, message, Map.of(), null);
    }

    /** Logs a fault. */
    default void error(String message) {
        log(Level.ERROR, message, Map.of(), null);
    }

    /** Logs a fault with its stack trace. */
    default void error(String message, Throwable error) {
        log(Level.ERROR, message, Map.of(), error);
    }
}
