/** Runs RouteGraph on Helidon SE: stand-alone through {@link dev.routegraph.helidon.Main}, or in a server of your own. */
@NullMarked
package dev.routegraph.helidon;

import org.jspecify.annotations.NullMarked;
