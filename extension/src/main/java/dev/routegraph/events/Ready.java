package dev.routegraph.events;

import dev.routegraph.Router;

/** Fired once, when the application begins to serve. Thread-safe. Applications do not implement it. */
public interface Ready {
    /** The routes that it serves. */
    Router router();
}
