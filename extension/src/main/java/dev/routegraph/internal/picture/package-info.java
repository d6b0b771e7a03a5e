/** Routes as boxes and arrows, and those as Mermaid, DOT and SVG. */
@NullMarked
package dev.routegraph.internal.picture;

import org.jspecify.annotations.NullMarked;
