package dev.routegraph.internal.boot;

import dev.routegraph.internal.support.Setting;
import java.util.List;

/** Serves the explorer. */
final class ExplorerFeature implements Feature {
    @Override
    public List<Setting<?>> settings() {
        return List.of();
    }

    @Override
    public void install(Blueprint app) {}
}
