package dev.routegraph.it.webapps;

import dev.routegraph.Graph;
import dev.routegraph.Route;
import dev.routegraph.web.StaticFiles;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.inject.Produces;

/** An app that serves a folder of its class path at its root. */
@ApplicationScoped
public class OverlayApp {
    @Produces
    @Route
    Graph files() {
        return StaticFiles.classPath("overlay").listing(true).at("/");
    }
}
