package dev.routegraph.tools;

import dev.routegraph.Endpoint;
import dev.routegraph.Router;
import dev.routegraph.internal.engine.EngineParts;
import dev.routegraph.internal.engine.RouterAccess;
import dev.routegraph.internal.explorer.OwnRoutes;
import dev.routegraph.internal.picture.Diagram;
import dev.routegraph.internal.picture.Dot;
import dev.routegraph.internal.picture.Mermaid;
import dev.routegraph.internal.picture.Overlay;
import dev.routegraph.internal.picture.Svg;
import java.util.ArrayList;
import java.util.List;

/**
 * A picture of routes: their hooks, their steps, and the edges between those, labelled by status. The same routes give
 * the same text every time. Immutable.
 *
 * <pre>{@code
 * Files.writeString(Path.of("routes.svg"), Picture.of(router).svg());
 * }</pre>
 */
public final class Picture {
    private final List<Diagram> diagrams;

    private Picture(List<Diagram> diagrams) {
        this.diagrams = diagrams;
    }

    /** The whole application: what stands round every route, and then each route that it declares. */
    public static Picture of(Router router) {
        EngineParts app = RouterAccess.of(router).engine().parts();
        List<Diagram> diagrams = new ArrayList<>();
        Diagram around = Diagram.around("Every request", app);
        if (!around.layers().isEmpty()) {
            diagrams.add(around);
        }
        OwnRoutes.of(router).forEach(endpoint -> diagrams.add(Diagram.of(endpoint)));
        return new Picture(List.copyOf(diagrams));
    }

    /** One route, with the hooks and middleware of its graphs. */
    public static Picture of(Endpoint endpoint) {
        return new Picture(List.of(Diagram.of(endpoint)));
    }

    /** A Mermaid flowchart, for a Markdown page. */
    public String mermaid() {
        return Mermaid.of(diagrams);
    }

    /** A graph in Graphviz's DOT language. */
    public String dot() {
        return Dot.of(diagrams);
    }

    /** An SVG image that needs no script or other file, and follows the reader's light or dark scheme. */
    public String svg() {
        Svg svg = new Svg();
        diagrams.forEach(diagram -> svg.add(diagram, Overlay.NONE));
        return svg.document();
    }
}
