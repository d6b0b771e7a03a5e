/** What the tools share: the build's files, child processes and tables. */
@NullMarked
package dev.routegraph.bench.support;

import org.jspecify.annotations.NullMarked;
