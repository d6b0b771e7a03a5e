package dev.routegraph.events;

import dev.routegraph.Request;
import java.time.Duration;

/**
 * Fired on the request's thread when the response has been sent, or the client has left. The request context is still
 * active. Not thread-safe, as the request is not.
 *
 * @param request valid only during the observer's call
 * @param status the status that was sent
 * @param elapsed the time since the request arrived
 */
public record ResponseEnded(Request request, int status, Duration elapsed) {}
