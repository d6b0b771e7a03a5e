/** The entry to the measuring tools. */
@NullMarked
package dev.routegraph.bench;

import org.jspecify.annotations.NullMarked;
