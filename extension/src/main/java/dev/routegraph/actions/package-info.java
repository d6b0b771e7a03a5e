/** The built-in actions, and the schemas that they validate against. */
@NullMarked
package dev.routegraph.actions;

import org.jspecify.annotations.NullMarked;
