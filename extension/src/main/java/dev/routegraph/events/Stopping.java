package dev.routegraph.events;

import dev.routegraph.Router;

/**
 * Fired once, at shutdown, while all beans still work. On Helidon, the requests in flight have ended by then. Immutable.
 *
 * @param router the routes that it served
 */
public record Stopping(Router router) {}
