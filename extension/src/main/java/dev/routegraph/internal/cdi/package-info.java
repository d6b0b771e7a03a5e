/** The portable CDI extension. Not for applications. */
@NullMarked
package dev.routegraph.internal.cdi;

import org.jspecify.annotations.NullMarked;
