/** The built-in hooks. */
@NullMarked
package dev.routegraph.hooks;

import org.jspecify.annotations.NullMarked;
