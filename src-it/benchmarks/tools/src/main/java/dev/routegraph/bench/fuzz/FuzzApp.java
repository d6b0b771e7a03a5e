package dev.routegraph.bench.fuzz;

import static dev.routegraph.Graph.path;
import static dev.routegraph.Graph.regex;
import static dev.routegraph.actions.Actions.json;
import static dev.routegraph.actions.Actions.text;

import dev.routegraph.Cookie;
import dev.routegraph.Flow;
import dev.routegraph.Graph;
import dev.routegraph.Params;
import dev.routegraph.Request;
import dev.routegraph.Response;
import dev.routegraph.Upload;
import dev.routegraph.actions.Actions;
import dev.routegraph.actions.Schema;
import dev.routegraph.bench.support.Build;
import dev.routegraph.hooks.Hooks;
import dev.routegraph.internal.boot.Blueprint;
import dev.routegraph.internal.engine.Engine;
import dev.routegraph.internal.support.Settings;
import dev.routegraph.web.Gzip;
import dev.routegraph.web.StaticFiles;
import jakarta.validation.Valid;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.Size;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.DayOfWeek;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Routes that make the engine parse everything, and put what it parsed into the answer. Used by one thread. */
public final class FuzzApp {
    private static final String SCHEMA = """
            {"type": ["object", "array"], "uniqueItems": true, "items": {"$ref": "#"}, "properties": {
              "name": {"type": "string", "pattern": "^(a|b)*$", "maxLength": 5},
              "count": {"type": "integer", "multipleOf": 3, "maximum": 100},
              "price": {"multipleOf": 0.01, "enum": [1, 2.5]}}, "additionalProperties": {"$ref": "#"}}
            """;

    private static final AtomicReference<@Nullable Throwable> LOGGED_ERROR = new AtomicReference<>();

    /** What is bound: one component for each kind of conversion. */
    public record Order(
            @Size(max = 5) String name,
            @Min(0) int count,
            boolean gift,
            Double weight,
            BigDecimal price,
            BigInteger serial,
            UUID id,
            LocalDate day,
            Instant time,
            Duration delay,
            DayOfWeek weekday,
            Optional<Long> page,
            List<Integer> sizes,
            Map<String, String> notes,
            @Valid Address address) {}

    /** A part of {@link Order}. */
    public record Address(@Size(min = 2) String city, List<String> lines) {}

    private FuzzApp() {}

    static Blueprint blueprint() {
        Settings settings = Settings.of(Map.of(
                "routegraph.proxies.trusted", "127.0.0.1, 10.0.0.0/8, fd00::/8",
                "routegraph.path-cache.size", "100"));
        return new Blueprint(settings).useLogger((level, message, fields, error) -> LOGGED_ERROR.set(error));
    }

    /** The cause of the latest 500. */
    static @Nullable Throwable takeLoggedError() {
        return LOGGED_ERROR.getAndSet(null);
    }

    static Engine build() throws IOException {
        Path files = Build.folder("fuzz/files");
        Files.writeString(files.resolve("a.txt"), "0123456789".repeat(200));
        Files.writeString(files.resolve("empty.txt"), "");
        return blueprint()
                .initializeHook("rewrite", Hooks.rewrite("/old/(.*)", "/$1"))
                .graph("paths", paths())
                .graph("headers", headers())
                .graph("bodies", bodies())
                .graph(
                        "files",
                        StaticFiles.folder(files).listing(true).at("/files").use(Gzip.defaults()))
                .build();
    }

    /** Reads every variable that these graphs bind, and sends it back. */
    static Flow variables(List<String> names) {
        return Flow.step("Variables", (request, response) -> {
            for (String name : names) {
                request.findPathVariable(name).ifPresent(value -> response.addHeader("X-Variable", value));
            }
            response.json(List.of(request.path(), request.url()));
            return 200;
        });
    }

    private static Graph paths() {
        Flow show = variables(List.of("a", "b", "1", "2"));
        return path("").nest(
                        path("/plain/{a}/and/{b}").get(show),
                        path("/number/{a:\\d+}").get(json(request -> request.pathVariable("a", Integer.class))),
                        path("/mixed/{a}.{b}").get(show),
                        path("/rest/{a...}").get(show),
                        path("/slash/{a}/").get(show),
                        path("/café").post(show),
                        path("/below/{a}").fallback(show),
                        regex("/regex/(?<a>(x|y)+)(/.*)?").get(show));
    }

    private static Graph headers() {
        return path("").nest(
                        path("/query").get(json(request -> values(request.query()))),
                        path("/cookies").get(FuzzApp::returnCookies),
                        path("/accept")
                                .use(Gzip.defaults().minSize(1))
                                .get(text(request -> request.preferredType("text/html", "application/json") + " "
                                        + request.languages())),
                        path("/origin")
                                .get(json(request -> List.of(request.clientAddress(), request.url(), request.id()))));
    }

    private static Graph bodies() {
        return path("").nest(
                        path("/text").post(text(request -> request.mediaType() + request.text())),
                        path("/echo").post(Actions.echo()),
                        path("/validate")
                                .post(Actions.validateRequest(Schema.of(SCHEMA)).then(Actions.echo())),
                        path("/form").post(FuzzApp::returnForm),
                        path("/bind").any(text(request -> request.bind(Order.class))));
    }

    private static int returnCookies(Request request, Response response) {
        Params cookies = request.cookies();
        cookies.names().forEach(name -> cookies.all(name).forEach(value -> response.cookie(Cookie.of("copy", value))));
        response.json(values(cookies));
        return 200;
    }

    private static int returnForm(Request request, Response response) throws IOException {
        response.json(values(request.form()));
        for (Upload file : request.files("file")) {
            response.addHeader("X-File", file.filename() + " " + file.contentType());
            try (InputStream content = file.stream()) {
                if (content.readAllBytes().length != file.size()) {
                    throw new IllegalStateException("An upload's size is not that of its content");
                }
            }
        }
        return 200;
    }

    private static Map<String, List<String>> values(Params params) {
        return params.names().stream().collect(Collectors.toMap(name -> name, params::all));
    }
}
