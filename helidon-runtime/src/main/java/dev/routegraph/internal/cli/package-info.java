/** The command line. Not part of the API. */
@NullMarked
package dev.routegraph.internal.cli;

import org.jspecify.annotations.NullMarked;
