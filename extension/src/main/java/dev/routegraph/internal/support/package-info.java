/** Stateless helpers that the engine and the built-ins share. They know nothing of the engine. Not for applications. */
@NullMarked
package dev.routegraph.internal.support;

import org.jspecify.annotations.NullMarked;
