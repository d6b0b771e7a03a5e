package dev.routegraph.tools;

import dev.routegraph.Graph;
import dev.routegraph.internal.explorer.ExplorerPage;

/**
 * The page that shows an application's routes and its latest requests. {@code routegraph.explorer.enabled=true} serves
 * it at {@code /_routegraph}, to anyone. To guard or move it, also mount {@link #graph} yourself. Thread-safe.
 *
 * <pre>{@code
 * path("/admin").hook(requireAdmin).nest(Explorer.graph())
 * }</pre>
 */
public final class Explorer {
    private Explorer() {}

    /**
     * The explorer, as one GET route at {@code /_routegraph}. An application that mounts it gets no automatic mount.
     * While the setting is off, the route is left out and nothing is recorded.
     */
    public static Graph graph() {
        return ExplorerPage.graph();
    }
}
