/**
 * The model: graphs of routes, flows of actions, and the request and response that they work on.
 *
 * <p>Start at {@link dev.routegraph.Graph} and {@link dev.routegraph.Flow}.
 */
@NullMarked
package dev.routegraph;

import org.jspecify.annotations.NullMarked;
