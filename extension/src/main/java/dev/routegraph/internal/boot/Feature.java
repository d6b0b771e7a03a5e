package dev.routegraph.internal.boot;

import dev.routegraph.internal.support.Setting;
import java.util.List;

/** A part of the library that settings turn on. Used by one thread, at start-up. */
interface Feature {
    /** Every setting that it, or a built-in of its area, reads. */
    List<Setting<?>> settings();

    /** Adds its graphs, middleware and listeners, after the application's own graphs are in. */
    void install(Blueprint app);
}
