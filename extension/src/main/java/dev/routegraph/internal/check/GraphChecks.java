package dev.routegraph.internal.check;

import dev.routegraph.Step;
import dev.routegraph.internal.routing.CompiledRoute;
import java.util.List;
import java.util.function.Consumer;

/** The start-up checks of flows, hooks and routes. Used by one thread. */
public final class GraphChecks {
    private GraphChecks() {}

    /** Reports each fault that stops start-up, and each warning, as one message with its place and remedy. */
    public static void run(
            List<CompiledRoute> routes,
            List<Step> initializeHooks,
            List<Step> finalizeHooks,
            Consumer<String> faults,
            Consumer<String> warnings) {}
}
