package dev.routegraph.events;

import dev.routegraph.Router;

/**
 * Fired once, at shutdown, while all beans still work. On Helidon, the requests in flight have ended by then.
 * Thread-safe. Applications do not implement it.
 */
public interface Stopping {
    /** The routes that it served. */
    Router router();
}
