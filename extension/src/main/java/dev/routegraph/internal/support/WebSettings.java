package dev.routegraph.internal.support;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;

/** The settings that both start-up and the built-ins for files, CORS and gzip read. Thread-safe. */
public final class WebSettings {
    public static final Setting<Path> BASE_DIR =
            new Setting<>("routegraph.base-dir", ".", "the path of a folder", Path::of);

    public static final Setting<List<String>> CORS_ORIGINS = Setting.list("routegraph.cors.origins", null);
    public static final Setting<List<String>> CORS_METHODS =
            Setting.list("routegraph.cors.methods", "GET, HEAD, POST, PUT, PATCH, DELETE");
    public static final Setting<List<String>> CORS_HEADERS = Setting.list("routegraph.cors.headers", "*");
    public static final Setting<List<String>> CORS_EXPOSED_HEADERS =
            Setting.list("routegraph.cors.exposed-headers", null);
    public static final Setting<Boolean> CORS_CREDENTIALS = Setting.flag("routegraph.cors.credentials", false);
    public static final Setting<Duration> CORS_MAX_AGE = Setting.duration("routegraph.cors.max-age", "10m");

    public static final Setting<Boolean> GZIP_ENABLED = Setting.flag("routegraph.gzip.enabled", false);
    public static final Setting<Integer> GZIP_LEVEL = Setting.integer("routegraph.gzip.level", 6, 1, 9);
    public static final Setting<Long> GZIP_MIN_SIZE = Setting.size("routegraph.gzip.min-size", "1KiB");
    public static final Setting<List<String>> GZIP_TYPES = Setting.list(
            "routegraph.gzip.types",
            "text/*, *+json, *+xml, application/json, application/x-ndjson, application/xml, application/yaml,"
                    + " application/javascript, application/wasm, font/ttf, font/otf");

    /** No value but the defaults. */
    public static final Settings DEFAULTS = Settings.of(Map.of());

    public static final List<Setting<?>> ALL = List.of(
            BASE_DIR,
            CORS_ORIGINS,
            CORS_METHODS,
            CORS_HEADERS,
            CORS_EXPOSED_HEADERS,
            CORS_CREDENTIALS,
            CORS_MAX_AGE,
            GZIP_ENABLED,
            GZIP_LEVEL,
            GZIP_MIN_SIZE,
            GZIP_TYPES);

    private WebSettings() {}

    /** The folder that relative paths start from. */
    public static Path baseDir(Settings settings) {
        return settings.get(BASE_DIR).toAbsolutePath().normalize();
    }
}
