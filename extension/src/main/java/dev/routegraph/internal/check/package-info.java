/** Finds the faults in compiled graphs before they serve. Not for applications. */
@NullMarked
package dev.routegraph.internal.check;

import org.jspecify.annotations.NullMarked;
