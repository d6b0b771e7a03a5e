package dev.routegraph.events;

import dev.routegraph.Request;
import java.time.Duration;

/**
 * Fired on the request's thread when the response has been sent, or the client has left. The request context is still
 * active. Not thread-safe. Applications do not implement it.
 */
public interface ResponseEnded {
    /** The request, valid during the observer's call. */
    Request request();

    /** The status that was sent. */
    int status();

    /** The time since the request arrived. */
    Duration elapsed();
}
