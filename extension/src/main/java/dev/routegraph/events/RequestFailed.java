package dev.routegraph.events;

import dev.routegraph.Request;

/**
 * Fired on the request's thread when an exception has ended in a 5xx status, or cut a stream short. {@link
 * ResponseEnded} follows. Not thread-safe, as the request is not.
 *
 * @param request valid only during the observer's call
 * @param error what was thrown
 */
public record RequestFailed(Request request, Throwable error) {}
