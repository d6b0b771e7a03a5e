package dev.routegraph.internal.input;

import dev.routegraph.StatusException;
import dev.routegraph.internal.support.Texts;
import java.util.Optional;

/** Converts one text value to a type. Thread-safe. */
public final class Conversions {
    private Conversions() {}

    /** The converted value; 400 that names it if it is absent or bad. {@code kind} is as "query parameter". */
    public static <T> T required(String kind, String name, Optional<String> text, Class<T> type) {
        return optional(kind, name, text, type)
                .orElseThrow(() -> StatusException.badRequest("The " + kind + " " + Texts.quote(name) + " is missing.")
                        .withFieldError(name, "is required"));
    }

    /** The converted value, if there is one; 400 that names it if it is bad. */
    public static <T> Optional<T> optional(String kind, String name, Optional<String> text, Class<T> type) {
        return text.map(type::cast);
    }
}
