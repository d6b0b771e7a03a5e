/** Derives the OpenAPI document from compiled graphs, and serves it. Not for applications. */
@NullMarked
package dev.routegraph.internal.openapi;

import org.jspecify.annotations.NullMarked;
