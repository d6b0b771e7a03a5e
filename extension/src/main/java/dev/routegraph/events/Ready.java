package dev.routegraph.events;

import dev.routegraph.Router;

/**
 * Fired once, when the application begins to serve. Immutable.
 *
 * @param router the routes that it serves
 */
public record Ready(Router router) {}
