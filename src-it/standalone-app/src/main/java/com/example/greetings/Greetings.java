package com.example.greetings;

import static dev.routegraph.Graph.path;
import static dev.routegraph.actions.Actions.echo;
import static dev.routegraph.actions.Actions.json;
import static dev.routegraph.actions.Actions.validateRequest;

import dev.routegraph.Graph;
import dev.routegraph.Route;
import dev.routegraph.actions.Schema;
import dev.routegraph.web.Health;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.inject.Produces;
import org.eclipse.microprofile.config.inject.ConfigProperty;

@ApplicationScoped
public class Greetings {
    public record Greeting(String text) {}

    @Produces
    @Route
    Graph greetings(@ConfigProperty(name = "greeting", defaultValue = "Hello") String greeting) {
        return path("/greetings")
                .post(validateRequest(Schema.of("{\"required\": [\"text\"]}")).then(echo()))
                .nest(path("/{name}").get(json(request -> new Greeting(greeting + ", " + request.pathVariable("name")))));
    }

    @Produces
    @Route
    Graph health() {
        return Health.probes().at("/health");
    }
}
