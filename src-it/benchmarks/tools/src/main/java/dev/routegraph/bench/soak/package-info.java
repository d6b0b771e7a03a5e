/** A long run of mixed good and bad requests, which looks for leaks and for mixed-up answers. */
@NullMarked
package dev.routegraph.bench.soak;

import org.jspecify.annotations.NullMarked;
