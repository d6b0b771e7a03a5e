package dev.routegraph;

import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Named text values: a query, headers, cookies or a form. A name may have several values. Header names match in any
 * letter case; all others match exactly. It belongs to one request and is not thread-safe. Applications do not
 * implement it.
 */
public interface Params {
    /** The first value. For {@code ?x} and {@code ?x=} it is the empty string. */
    Optional<String> first(String name);

    /** Every value, in the order sent. */
    List<String> all(String name);

    /** Every name. */
    Set<String> names();

    /**
     * The first value as a number, boolean, enum, UUID, {@code java.time} value or string.
     *
     * @throws StatusException 400, naming the parameter, if it is absent or not of that type
     */
    <T> T get(String name, Class<T> type);

    /**
     * As {@link #get(String, Class)}, with a default for a value that is absent, or blank where it is not a string.
     *
     * @throws StatusException 400, naming the parameter, if it is not of that type
     */
    <T> T get(String name, Class<T> type, T defaultValue);
}
