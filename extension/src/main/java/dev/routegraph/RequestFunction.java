package dev.routegraph;

import org.jspecify.annotations.Nullable;

/**
 * Computes a value from a request. It is called for many requests at once, so it must be thread-safe.
 *
 * @param <T> the value's type
 */
@FunctionalInterface
public interface RequestFunction<T extends @Nullable Object> {
    /** The value for this request. */
    T apply(Request request) throws Exception;
}
