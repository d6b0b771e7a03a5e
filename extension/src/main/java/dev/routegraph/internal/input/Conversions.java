package dev.routegraph.internal.input;

import dev.routegraph.StatusException;
import dev.routegraph.internal.support.Texts;
import dev.routegraph.internal.types.BadValue;
import dev.routegraph.internal.types.FieldErrors;
import dev.routegraph.internal.types.Scalar;
import dev.routegraph.internal.types.Scalars;
import java.util.Optional;

/** Converts one text value to a type. Thread-safe. */
public final class Conversions {
    private Conversions() {}

    /** The converted value; 400 that names it if it is absent or bad. {@code kind} is as "query parameter". */
    public static <T> T required(String kind, String name, Optional<String> text, Class<T> type) {
        return optional(kind, name, text, type).orElseThrow(() -> refusal(kind, name, FieldErrors.REQUIRED));
    }

    /** The converted value, if there is one; 400 that names it if it is bad. */
    @SuppressWarnings("unchecked") // Class.cast refuses the boxed value of a primitive type.
    public static <T> Optional<T> optional(String kind, String name, Optional<String> text, Class<T> type) {
        Scalar scalar = Scalars.of(type);
        try {
            return text.flatMap(value -> Optional.ofNullable((T) scalar.fromText(value)));
        } catch (BadValue e) {
            throw refusal(kind, name, e.reason());
        }
    }

    private static StatusException refusal(String kind, String name, String reason) {
        return StatusException.badRequest("The " + kind + " " + Texts.quote(name) + " " + reason + ".")
                .withFieldError(name, reason);
    }
}
