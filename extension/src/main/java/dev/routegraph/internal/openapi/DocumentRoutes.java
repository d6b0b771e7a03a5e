package dev.routegraph.internal.openapi;

import dev.routegraph.Action;
import dev.routegraph.Flow;
import dev.routegraph.Graph;
import dev.routegraph.Request;
import dev.routegraph.Response;
import dev.routegraph.Router;
import jakarta.json.JsonObject;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/** Serves the document, which it builds for the first request. Thread-safe. */
public final class DocumentRoutes {
    private record Served(Router router, String contextPath, String json) {}

    private volatile @Nullable Served latest;

    private DocumentRoutes() {}

    /** The document at a path, and Swagger UI below it if its webjar is present. */
    public static Graph at(String path) {
        Graph graph = Graph.path(path)
                .get(hidden("OpenAPI document", new DocumentRoutes()::send).returns(200));
        return SwaggerUi.find()
                .map(ui -> graph.nest(ui.graph(path.endsWith("/"))))
                .orElse(graph);
    }

    /** A step that the document does not list. */
    static Flow hidden(String name, Action action) {
        return Flow.step(name, action).openApi(method -> "{\"x-hidden\": true}");
    }

    private int send(Request request, Response response) {
        Served served = latest;
        // One graph can be mounted in several applications.
        if (served == null
                || !served.router().equals(request.router())
                || !served.contextPath().equals(request.contextPath())) {
            JsonObject document = Document.servedAt(Document.of(request.router()), request.contextPath());
            served = new Served(request.router(), request.contextPath(), document.toString());
            latest = served;
        }
        response.bytes("application/json", served.json().getBytes(StandardCharsets.UTF_8));
        return 200;
    }
}
