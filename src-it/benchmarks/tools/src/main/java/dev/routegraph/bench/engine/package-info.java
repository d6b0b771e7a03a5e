/** The engine alone, under JMH: no socket and no container. */
@NullMarked
package dev.routegraph.bench.engine;

import org.jspecify.annotations.NullMarked;
