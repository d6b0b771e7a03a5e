package dev.routegraph.internal.explorer;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.routegraph.Action;
import dev.routegraph.Endpoint;
import dev.routegraph.Flow;
import dev.routegraph.Graph;
import dev.routegraph.Params;
import dev.routegraph.Request;
import dev.routegraph.Response;
import dev.routegraph.StatusException;
import dev.routegraph.internal.engine.Engine;
import dev.routegraph.internal.engine.RouterAccess;
import dev.routegraph.internal.picture.Resources;
import dev.routegraph.internal.picture.Svg;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;

/**
 * Serves the explorer's page and, by the query, its data. With one path for all of it, the page works wherever it is
 * mounted, and whatever guards that path guards everything. Thread-safe.
 */
public final class ExplorerPage implements Action {
    public static final String PATH = "/_routegraph";

    private ExplorerPage() {}

    public static Graph graph() {
        return Graph.path(PATH)
                .get(Flow.step("Explorer", new ExplorerPage())
                        .returns(200, 400, 404)
                        .openApi(method -> "{\"x-hidden\": true}"));
    }

    public static boolean serves(Endpoint endpoint) {
        return endpoint.flow().steps().get(0).action() instanceof ExplorerPage;
    }

    @Override
    public int process(Request request, Response response) {
        Engine engine = RouterAccess.of(request.router()).engine();
        Recording recording = Recorder.of(engine).orElse(null);
        if (recording == null) {
            return 404;
        }
        Params query = request.query();
        switch (query.first("data").orElse("")) {
            case "" -> response.html(Assets.PAGE);
            case "routes" -> response.json(recording.routes());
            case "live" ->
                response.json(
                        recording.live(query.get("route", Integer.class, -1), query.get("after", Long.class, 0L)));
            default -> throw StatusException.badRequest("The query parameter \"data\" must be routes or live.");
        }
        response.header("Content-Security-Policy", Assets.POLICY)
                .header("Cache-Control", "no-store")
                .header("X-Content-Type-Options", "nosniff")
                .header("Referrer-Policy", "no-referrer");
        return 200;
    }

    /** Apart, so that nothing is read until the page is asked for. */
    private static final class Assets {
        static final String STYLE = Svg.STYLE + Resources.text(ExplorerPage.class, "explorer.css");
        static final String SCRIPT = Resources.text(ExplorerPage.class, "explorer.js");
        static final String PAGE = Resources.text(ExplorerPage.class, "explorer.html")
                .replace("<style></style>", "<style>" + STYLE + "</style>")
                .replace("<script type=\"module\"></script>", "<script type=\"module\">" + SCRIPT + "</script>");
        static final String POLICY = "default-src 'none'; script-src " + hash(SCRIPT) + "; style-src " + hash(STYLE)
                + "; connect-src 'self'; img-src data:; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

        private static String hash(String text) {
            try {
                byte[] digest = MessageDigest.getInstance("SHA-256").digest(text.getBytes(UTF_8));
                return "'sha256-" + Base64.getEncoder().encodeToString(digest) + "'";
            } catch (NoSuchAlgorithmException e) {
                throw new IllegalStateException("Every Java platform has SHA-256", e);
            }
        }
    }
}
