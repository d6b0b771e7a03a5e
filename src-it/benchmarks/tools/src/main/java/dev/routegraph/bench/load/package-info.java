/** Servers under wrk's load: throughput, start-up and memory. */
@NullMarked
package dev.routegraph.bench.load;

import org.jspecify.annotations.NullMarked;
