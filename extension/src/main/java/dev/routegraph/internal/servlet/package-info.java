/** The host for servlet servers: a filter that the jar registers by itself. */
@NullMarked
package dev.routegraph.internal.servlet;

import org.jspecify.annotations.NullMarked;
