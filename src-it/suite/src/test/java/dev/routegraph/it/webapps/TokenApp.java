package dev.routegraph.it.webapps;

import static dev.routegraph.Graph.path;

import dev.routegraph.Graph;
import dev.routegraph.Route;
import dev.routegraph.actions.Actions;
import dev.routegraph.hooks.Auth;
import dev.routegraph.hooks.Jwt;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.inject.Produces;

/** An app that asks for a JWT. */
@ApplicationScoped
public class TokenApp {
    @Produces
    @Route
    Graph routes() {
        return path("/")
                .hook(Auth.jwt(Jwt.of("issuer", "audience").secret(new byte[32])))
                .get(Actions.status(204));
    }
}
