package dev.routegraph.it.webapps;

import static dev.routegraph.Graph.path;

import dev.routegraph.Graph;
import dev.routegraph.Route;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.inject.Produces;

/** Faults that are found at different moments of a deployment. */
public final class Faulty {
    private Faulty() {}

    @ApplicationScoped
    public static class Twice {
        @Produces
        @Route
        Graph firstOfTwo() {
            return path("/same").get((request, response) -> 200);
        }

        @Produces
        @Route
        Graph secondOfTwo() {
            return path("/same").get((request, response) -> 204);
        }
    }

    @ApplicationScoped
    public static class BadTemplate {
        @Produces
        @Route
        Graph unclosedBrace() {
            return path("/{id").get((request, response) -> 200);
        }
    }

    @ApplicationScoped
    public static class NotAProducer {
        @Route
        Graph forgotProduces() {
            return path("/a").get((request, response) -> 200);
        }
    }
}
