package dev.routegraph.internal.boot;

import dev.routegraph.Middleware;
import dev.routegraph.internal.support.AuthSettings;
import dev.routegraph.internal.support.Setting;
import dev.routegraph.internal.support.Settings;
import dev.routegraph.internal.support.StartupException;
import dev.routegraph.internal.support.WebSettings;
import dev.routegraph.web.Cors;
import dev.routegraph.web.Gzip;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** CORS and gzip for the whole application. */
final class WebFeature implements Feature {
    @Override
    public List<Setting<?>> settings() {
        return Stream.concat(WebSettings.ALL.stream(), AuthSettings.ALL.stream())
                .toList();
    }

    @Override
    public void install(Blueprint app) {
        Settings settings = app.settings();
        if (settings.find(WebSettings.CORS_ORIGINS).isPresent()) {
            install(app, "routegraph.cors.*", () -> cors(settings));
        }
        if (settings.get(WebSettings.GZIP_ENABLED)) {
            install(app, "routegraph.gzip.*", () -> gzip(settings));
        }
    }

    private static void install(Blueprint app, String keys, Supplier<Middleware.Outermost> middleware) {
        try {
            app.outermost(middleware.get());
        } catch (StartupException e) {
            e.faults().forEach(fault -> app.fault("In the settings " + keys + ": " + fault, null));
        }
    }

    private static Cors cors(Settings settings) {
        return Cors.origins(members(settings, WebSettings.CORS_ORIGINS))
                .methods(members(settings, WebSettings.CORS_METHODS))
                .headers(members(settings, WebSettings.CORS_HEADERS))
                .exposedHeaders(members(settings, WebSettings.CORS_EXPOSED_HEADERS))
                .credentials(settings.get(WebSettings.CORS_CREDENTIALS))
                .maxAge(settings.get(WebSettings.CORS_MAX_AGE));
    }

    private static Gzip gzip(Settings settings) {
        return Gzip.defaults()
                .level(settings.get(WebSettings.GZIP_LEVEL))
                .minSize(settings.get(WebSettings.GZIP_MIN_SIZE))
                .types(members(settings, WebSettings.GZIP_TYPES));
    }

    private static String[] members(Settings settings, Setting<List<String>> list) {
        return settings.find(list).orElse(List.of()).toArray(new String[0]);
    }
}
