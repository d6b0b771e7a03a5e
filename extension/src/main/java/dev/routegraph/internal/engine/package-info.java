/** Answers requests, alike on every host. It knows nothing of CDI, Servlet or Helidon. Not for applications. */
@NullMarked
package dev.routegraph.internal.engine;

import org.jspecify.annotations.NullMarked;
