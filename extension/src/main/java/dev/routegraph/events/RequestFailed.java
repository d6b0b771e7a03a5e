package dev.routegraph.events;

import dev.routegraph.Request;

/**
 * Fired on the request's thread when an exception has ended in a 5xx status, or cut a stream short. {@link
 * ResponseEnded} follows. Not thread-safe. Applications do not implement it.
 */
public interface RequestFailed {
    /** The request, valid during the observer's call. */
    Request request();

    /** What was thrown. */
    Throwable error();
}
