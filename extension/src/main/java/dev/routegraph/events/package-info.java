/** The CDI events that the extension fires. Observe them with {@code @Observes}; one that no bean observes costs nothing. An observer's exception is logged, and changes no response. */
@NullMarked
package dev.routegraph.events;

import org.jspecify.annotations.NullMarked;
