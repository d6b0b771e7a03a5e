package dev.routegraph.tools;

import dev.routegraph.Graph;
import dev.routegraph.Router;
import dev.routegraph.internal.openapi.Document;
import dev.routegraph.internal.openapi.DocumentRoutes;
import jakarta.json.JsonObject;

/**
 * The OpenAPI 3.1 document of an application, derived from its graphs. The setting {@code routegraph.openapi.path}
 * serves it to all; mount {@link #at} yourself to put it behind a hook. Thread-safe.
 *
 * <pre>{@code
 * path("/admin").hook(requireAdmin).nest(OpenApi.at("/openapi.json"))
 * }</pre>
 */
public final class OpenApi {
    private OpenApi() {}

    /**
     * Builds the document. It has no {@code servers}, since only a request tells the context path.
     *
     * @throws IllegalStateException if what a step or hook declares with {@code openApi} is malformed
     */
    public static JsonObject document(Router router) {
        return Document.of(router);
    }

    /**
     * A graph that serves the document of the application that mounts it. Where the webjar {@code
     * org.webjars:swagger-ui} is present, it also serves Swagger UI at {@code ui} below that. The document lists neither.
     *
     * @param path a template, as for {@link Graph#path}
     */
    public static Graph at(String path) {
        return DocumentRoutes.at(path);
    }
}
