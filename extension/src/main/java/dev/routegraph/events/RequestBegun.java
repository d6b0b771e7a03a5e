package dev.routegraph.events;

import dev.routegraph.Request;

/**
 * Fired on the request's thread when the router takes a request: before all hooks on Helidon, and in a Jakarta EE server
 * once it is clear that the request is not passed on. Not thread-safe, as the request is not.
 *
 * @param request valid only until the response is sent
 */
public record RequestBegun(Request request) {}
