/** Moves requests between Helidon and the engine. Not part of the API. */
@NullMarked
package dev.routegraph.internal.helidon;

import org.jspecify.annotations.NullMarked;
