package dev.routegraph.events;

import dev.routegraph.Request;

/**
 * Fired on the request's thread when the router takes a request: before all hooks on Helidon, and in a Jakarta EE server
 * once it is clear that the request is not passed on. Not thread-safe. Applications do not implement it.
 */
public interface RequestBegun {
    /** The request, valid until its response is sent. */
    Request request();
}
