package dev.routegraph.internal.openapi;

import dev.routegraph.Flow;
import dev.routegraph.Graph;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URL;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Properties;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Serves Swagger UI from its webjar, at {@code ui} below the document. Immutable. */
final class SwaggerUi {
    private static final String POM = "META-INF/maven/org.webjars/swagger-ui/pom.properties";
    private static final Map<String, String> FILES = Map.of(
            "swagger-ui-bundle.js", "text/javascript; charset=UTF-8",
            "swagger-ui.css", "text/css; charset=UTF-8",
            "favicon-32x32.png", "image/png");
    // The policy keeps a description or a reference in the document from loading anything from elsewhere.
    private static final String POLICY =
            "default-src 'self'; img-src 'self' data: blob:; style-src 'self' 'unsafe-inline'";
    private static final String PAGE = """
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <title>API</title>
            <link rel="icon" href="ui/VERSION/favicon-32x32.png">
            <link rel="stylesheet" href="ui/VERSION/swagger-ui.css">
            </head>
            <body style="margin: 0">
            <div id="ui"></div>
            <script src="ui/VERSION/swagger-ui-bundle.js"></script>
            <script src="ui/start.js"></script>
            </body>
            </html>
            """;
    private static final String START = """
            const ui = SwaggerUIBundle({
              url: location.pathname.replace(/\\/ui\\/?$/, "ENDING"),
              dom_id: "#ui",
              deepLinking: true,
              validatorUrl: null,
              onComplete: () => document.title = ui.specSelectors.info().get("title"),
            });
            """;

    private final String version;
    private final Map<String, URL> files;

    private SwaggerUi(String version, Map<String, URL> files) {
        this.version = version;
        this.files = files;
    }

    /** Empty if the webjar is absent. */
    static Optional<SwaggerUi> find() {
        return Stream.of(Thread.currentThread().getContextClassLoader(), SwaggerUi.class.getClassLoader())
                .filter(Objects::nonNull)
                .flatMap(loader -> findIn(loader).stream())
                .findFirst();
    }

    private static Optional<SwaggerUi> findIn(ClassLoader loader) {
        Properties pom = new Properties();
        try (InputStream in = loader.getResourceAsStream(POM)) {
            if (in == null) {
                return Optional.empty();
            }
            pom.load(in);
        } catch (IOException e) {
            throw new UncheckedIOException("Cannot read " + POM + ". Replace the damaged swagger-ui webjar.", e);
        }
        String version = pom.getProperty("version", "");
        Map<String, URL> files = new TreeMap<>();
        for (String name : FILES.keySet()) {
            URL file = loader.getResource("META-INF/resources/webjars/swagger-ui/" + version + "/" + name);
            if (file == null) {
                return Optional.empty();
            }
            files.put(name, file);
        }
        return Optional.of(new SwaggerUi(version, files));
    }

    /** The page and its files. The page finds the document from its own address, so it can be mounted anywhere. */
    Graph graph(boolean documentEndsInSlash) {
        Flow page = DocumentRoutes.hidden("Swagger UI", (request, response) -> {
            // Relative links start one level further down where the setting lets a trailing slash through.
            String html = PAGE.replace("VERSION", version);
            response.html(request.rawPath().endsWith("/") ? html.replace("\"ui/", "\"") : html)
                    .header("Content-Security-Policy", POLICY);
            return 200;
        });
        byte[] script = START.replace("ENDING", documentEndsInSlash ? "/" : "").getBytes(StandardCharsets.UTF_8);
        Flow start = DocumentRoutes.hidden("Swagger UI's settings", (request, response) -> {
            response.bytes("text/javascript; charset=UTF-8", script.clone());
            return 200;
        });
        return Graph.path("/ui")
                .get(page.returns(200))
                .nest(Graph.path("/start.js").get(start.returns(200)))
                .nest(files.entrySet().stream()
                        .map(file -> file(file.getKey(), file.getValue()))
                        .toArray(Graph[]::new));
    }

    private Graph file(String name, URL source) {
        String type = Objects.requireNonNull(FILES.get(name));
        Flow send = DocumentRoutes.hidden("Swagger UI's " + name, (request, response) -> {
            // The version in the path changes with the content.
            response.header("Cache-Control", "private, max-age=31536000, immutable").stream(type, out -> {
                try (InputStream in = source.openStream()) {
                    in.transferTo(out);
                }
            });
            return 200;
        });
        return Graph.path("/" + version + "/" + name).get(send.returns(200));
    }
}
