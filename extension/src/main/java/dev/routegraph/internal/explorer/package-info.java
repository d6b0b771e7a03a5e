/** The explorer: what it records, and the page that shows it. */
@NullMarked
package dev.routegraph.internal.explorer;

import org.jspecify.annotations.NullMarked;
