package dev.routegraph.internal.boot;

import dev.routegraph.Endpoint;
import dev.routegraph.Graph;
import dev.routegraph.internal.explorer.ExplorerPage;
import dev.routegraph.internal.explorer.Recorder;
import dev.routegraph.internal.support.Setting;
import java.util.List;
import java.util.stream.Collectors;

/** Serves the explorer and records for it, or takes it out of an application that mounts it while it is off. */
final class ExplorerFeature implements Feature {
    private static final Setting<Boolean> ENABLED = Setting.flag("routegraph.explorer.enabled", false);

    @Override
    public List<Setting<?>> settings() {
        return List.of(ENABLED);
    }

    @Override
    public void install(Blueprint app) {
        List<Endpoint> mounts =
                app.declared().stream().filter(ExplorerPage::serves).toList();
        if (!app.settings().get(ENABLED)) {
            mounts.forEach(mount -> app.graph(ENABLED.key(), removal(mount)));
            return;
        }
        app.listener(new Recorder());
        String places = mounts.stream().map(Endpoint::template).collect(Collectors.joining(" and "));
        String shows = " It shows every route and the latest requests' paths to whoever can reach it. ";
        if (mounts.isEmpty()) {
            app.graph(ENABLED.key(), ExplorerPage.graph());
            app.logger()
                    .warning("The explorer is on, at " + ExplorerPage.PATH + "." + shows + "In production, set "
                            + ENABLED.key() + "=false, or mount Explorer.graph() behind a hook.");
        } else {
            app.logger()
                    .warning("The explorer is on, at " + places + "." + shows + ENABLED.key() + "=false turns it off.");
        }
    }

    private static Graph removal(Endpoint mount) {
        Graph removal = Graph.path("").removeRoute(mount.method());
        for (int i = mount.graphs().size() - 1; i >= 0; i--) {
            Graph level = mount.graphs().get(i);
            removal = (level.isRegex() ? Graph.regex(level.pattern()) : Graph.path(level.pattern())).nest(removal);
        }
        return removal;
    }
}
