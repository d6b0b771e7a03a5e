package dev.routegraph.internal.routing;

import dev.routegraph.Endpoint;

/**
 * An endpoint with its compiled path. Immutable.
 *
 * @param priority that of its producer
 */
public record CompiledRoute(Endpoint endpoint, PathPattern pattern, int priority) {
    /** An entry of an index, which ranks as this route does. */
    public <T> PathIndex.Entry<T> entry(PathPattern matched, T value) {
        return new PathIndex.Entry<>(matched, endpoint.method(), endpoint.template(), priority, value);
    }
}
