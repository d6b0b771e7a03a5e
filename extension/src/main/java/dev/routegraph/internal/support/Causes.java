package dev.routegraph.internal.support;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import java.util.Objects;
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
        error.printStackTrace(new PrintWriter(text));
        return text.toString();
    }
}
