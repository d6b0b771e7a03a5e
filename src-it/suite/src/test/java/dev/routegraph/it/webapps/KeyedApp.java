package dev.routegraph.it.webapps;

import static dev.routegraph.Graph.path;

import dev.routegraph.Graph;
import dev.routegraph.Route;
import dev.routegraph.actions.Actions;
import dev.routegraph.hooks.Auth;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.inject.Produces;

/** An app that asks for an API key in one place, and for a role in another. */
@ApplicationScoped
public class KeyedApp {
    @Produces
    @Route
    Graph routes() {
        return path("").nest(
                        path("/keyed").hook(Auth.apiKey()).get(Actions.status(204)),
                        path("/{area}/admin").hook(Auth.roles("admin")).get(Actions.status(204)));
    }
}
