/** The test kit: requests through the real engine with no socket, and the edges that they took. It needs no test framework. */
@NullMarked
package dev.routegraph.testing;

import org.jspecify.annotations.NullMarked;
