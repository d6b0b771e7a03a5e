package dev.routegraph.internal.boot;

import dev.routegraph.internal.support.Setting;
import java.util.List;

/** CORS and gzip for the whole application. */
final class WebFeature implements Feature {
    @Override
    public List<Setting<?>> settings() {
        return List.of();
    }

    @Override
    public void install(Blueprint app) {}
}
