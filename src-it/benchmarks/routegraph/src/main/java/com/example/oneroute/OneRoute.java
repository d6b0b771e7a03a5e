package com.example.oneroute;

import static dev.routegraph.Graph.path;
import static dev.routegraph.actions.Actions.text;

import com.example.work.Spec;
import dev.routegraph.Graph;
import dev.routegraph.Route;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.inject.Produces;

/** The plain work alone. */
@ApplicationScoped
public class OneRoute {
    @Produces
    @Route
    Graph plain() {
        return path(Spec.PLAIN_PATH).get(text(request -> Spec.PLAIN_TEXT));
    }
}
