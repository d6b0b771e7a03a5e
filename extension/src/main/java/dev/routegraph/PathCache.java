package dev.routegraph;

import java.util.Optional;

/**
 * Remembers which route a method and path matched; never a response or a variable. An application replaces the default
 * one by having its own bean of this type, which is then asked for every request. The default one is asked only for
 * regex routes, since templates match faster than any cache. It must be thread-safe, and should be bounded: clients
 * choose the paths.
 */
public interface PathCache {
    /** What was {@link #put} for this method and path, if it is still here. */
    Optional<Endpoint> get(String method, String path);

    /** Offers a match. The cache may decline it, or drop it at any time. */
    void put(String method, String path, Endpoint endpoint);
}
