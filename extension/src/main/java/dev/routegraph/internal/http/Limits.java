package dev.routegraph.internal.http;

import dev.routegraph.Endpoint;
import dev.routegraph.StatusException;
import dev.routegraph.internal.support.Setting;
import dev.routegraph.internal.support.Settings;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/**
 * The bounds on one request's input. Immutable.
 *
 * @param memory shared by all requests of the application
 */
public record Limits(Size body, Size upload, int jsonDepth, int fields, Duration readTimeout, MemoryBudget memory) {
    public static final Setting<Long> BODY = Setting.size("routegraph.limits.body", "10MiB");
    public static final Setting<Long> UPLOAD = Setting.size("routegraph.limits.upload", "1GiB");
    public static final Setting<Integer> JSON_DEPTH = Setting.integer("routegraph.limits.json-depth", 200, 1, 1000);
    public static final Setting<Integer> FIELDS =
            Setting.integer("routegraph.limits.fields", 10_000, 1, Integer.MAX_VALUE);
    public static final Setting<Duration> READ_TIMEOUT = Setting.duration("routegraph.limits.read-timeout", "30s");
    public static final Setting<Long> MEMORY = Setting.size("routegraph.limits.memory", null);

    public static final List<Setting<?>> SETTINGS = List.of(BODY, UPLOAD, JSON_DEPTH, FIELDS, READ_TIMEOUT, MEMORY);

    /** A number of bytes, and what set it. Immutable. */
    public record Size(long bytes, String source) {
        /** Throws 413 for a larger body. */
        public void check(long length) {
            if (length > bytes) {
                throw new StatusException(
                        413, "The body is larger than the limit of " + bytes + " bytes (" + source + "). Send less.");
            }
        }
    }

    public static Limits of(Settings settings) {
        return new Limits(
                new Size(settings.get(BODY), BODY.key()),
                new Size(settings.get(UPLOAD), UPLOAD.key()),
                settings.get(JSON_DEPTH),
                settings.get(FIELDS),
                settings.get(READ_TIMEOUT),
                new MemoryBudget(
                        settings.find(MEMORY).orElse(Runtime.getRuntime().maxMemory() / 2)));
    }

    /** These limits, with a route's own in their place. */
    public Limits forRoute(Endpoint endpoint) {
        if (endpoint.bodyLimit().isEmpty() && endpoint.uploadLimit().isEmpty()) {
            return this;
        }
        Optional<Size> ownBody = endpoint.bodyLimit().map(bytes -> routeLimit(bytes, "bodyLimit", BODY));
        Optional<Size> ownUpload = endpoint.uploadLimit()
                .map(bytes -> routeLimit(bytes, "uploadLimit", UPLOAD))
                .or(() -> ownBody);
        return new Limits(ownBody.orElse(body), ownUpload.orElse(upload), jsonDepth, fields, readTimeout, memory);
    }

    /** Throws 400 for too many fields in a query or form. */
    public void checkFields(int count, String where) {
        if (count > fields) {
            throw StatusException.badRequest(
                    "The " + where + " has more than " + fields + " fields (" + FIELDS.key() + "). Send fewer.");
        }
    }

    private static Size routeLimit(long bytes, String option, Setting<Long> replaced) {
        return new Size(bytes, "this route's " + option + ", in place of " + replaced.key());
    }
}
