package dev.routegraph.internal.support;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** Looks through wrapped exceptions. Thread-safe. */
public final class Causes {
    private static final int DEEPEST = 30;

    private Causes() {}

    /** An exception and its causes, outermost first. The bound ends a cycle. */
    public static List<Throwable> of(Throwable error) {
        return Stream.iterate(error, Objects::nonNull, Throwable::getCause)
                .limit(DEEPEST)
                .toList();
    }

    public static String stackTrace(Throwable error) {
        StringWriter text = new StringWriter();
        try {
            error.printStackTrace(new PrintWriter(text));
        } catch (RuntimeException brokenException) {
            text.append(error.getClass().getName()).append(Arrays.toString(error.getStackTrace()));
        }
        return text.toString();
    }

    /** An exception's message, unless it has none or fails to give it. */
    public static Optional<String> message(Throwable error) {
        try {
            return Optional.ofNullable(error.getMessage());
        } catch (RuntimeException brokenException) {
            return Optional.empty();
        }
    }

    /** As {@code toString}, but safe with any exception. */
    public static String describe(Throwable error) {
        return error.getClass().getName()
                + message(error).map(text -> ": " + text).orElse("");
    }
}
