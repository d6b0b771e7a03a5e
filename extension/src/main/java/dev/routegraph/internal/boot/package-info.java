/** Puts an application together: its graphs, hooks, settings and the features that settings turn on. Not for applications. */
@NullMarked
package dev.routegraph.internal.boot;

import org.jspecify.annotations.NullMarked;
