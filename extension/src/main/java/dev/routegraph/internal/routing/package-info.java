/** Compiles endpoints into a table that finds the route for a method and path. Not for applications. */
@NullMarked
package dev.routegraph.internal.routing;

import org.jspecify.annotations.NullMarked;
