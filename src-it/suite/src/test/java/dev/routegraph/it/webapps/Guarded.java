package dev.routegraph.it.webapps;

import static dev.routegraph.Graph.path;

import dev.routegraph.Action;
import dev.routegraph.Graph;
import dev.routegraph.Hook;
import dev.routegraph.Initialize;
import dev.routegraph.Route;
import dev.routegraph.Verdict;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.inject.Produces;
import java.security.Principal;

/** Routes that have no guard of their own: only the constraints of {@code web.xml} keep callers out. */
@ApplicationScoped
public class Guarded {
    @Produces
    @Initialize
    Hook rewrite() {
        return (request, response) -> {
            request.query().first("as").ifPresent(request::rewritePath);
            return Verdict.proceed();
        };
    }

    @Produces
    @Route
    Graph routes() {
        Action secret = (request, response) -> {
            String caller = request.principal().map(Principal::getName).orElse("nobody");
            response.text("secret for " + caller + ", admin " + request.hasRole("admin"));
            return 200;
        };
        return path("/")
                .nest(
                        path("/admin/{rest...}").get(secret),
                        path("/exact").get(secret),
                        path("/c++/x").get(secret),
                        path("/members").get(secret),
                        path("/open").get((request, response) -> 204),
                        path("/files/{name...}")
                                .get((request, response) ->
                                        request.pathVariable("name").startsWith("private/")
                                                ? secret.process(request, response)
                                                : 204));
    }
}
