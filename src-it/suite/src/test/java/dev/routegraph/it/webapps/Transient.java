package dev.routegraph.it.webapps;

import static dev.routegraph.Graph.path;

import dev.routegraph.Graph;
import dev.routegraph.Route;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.inject.Produces;

/** An app that no other test deploys, so that its classes are in a server's heap only if its class loader is. */
@ApplicationScoped
public class Transient {
    public record Note(String text) {}

    @Produces
    @Route
    Graph notes() {
        return path("/notes/{id:\\d+}")
                .post((request, response) -> {
                    response.json(request.bind(Note.class));
                    return 200;
                })
                .get((request, response) -> {
                    throw new IllegalStateException("A failure, to be logged");
                });
    }
}
