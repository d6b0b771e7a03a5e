package dev.routegraph.internal.boot;

import dev.routegraph.internal.openapi.Document;
import dev.routegraph.internal.openapi.DocumentRoutes;
import dev.routegraph.internal.support.Setting;
import java.util.List;
import java.util.regex.Pattern;

/** Serves the OpenAPI document. */
final class OpenApiFeature implements Feature {
    private static final Pattern PLAIN_PATH = Pattern.compile("(?!.*(//|/\\.\\.?(/|$)))/[^{}?#*%\\s]*");
    private static final Setting<String> PATH =
            new Setting<>("routegraph.openapi.path", null, "a path without variables, such as /openapi.json", text -> {
                String path = text.startsWith("/") ? text : "/" + text;
                if (!PLAIN_PATH.matcher(path).matches()) {
                    throw new IllegalArgumentException();
                }
                return path;
            });

    @Override
    public List<Setting<?>> settings() {
        return List.of(PATH, Document.TITLE, Document.VERSION);
    }

    @Override
    public void install(Blueprint app) {
        app.settings().find(PATH).ifPresent(path -> app.graph(PATH.key(), DocumentRoutes.at(path)));
    }
}
