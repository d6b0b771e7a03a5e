package dev.routegraph.internal.explorer;

import dev.routegraph.Endpoint;
import dev.routegraph.Router;
import java.util.List;

/** Tells an application's routes from the library's, for pictures and coverage. Thread-safe. */
public final class OwnRoutes {
    private OwnRoutes() {}

    /** All but the explorer, and those that a setting adds with its key as their producer. */
    public static List<Endpoint> of(Router router) {
        return router.endpoints().stream()
                .filter(endpoint ->
                        !ExplorerPage.serves(endpoint) && !endpoint.producer().startsWith("routegraph."))
                .toList();
    }
}
