/** Jazzer's targets: whatever the bytes, the engine gives one well-formed answer, and never a 500. */
@NullMarked
package dev.routegraph.bench.fuzz;

import org.jspecify.annotations.NullMarked;
