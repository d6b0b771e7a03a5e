package com.example.shop;

import static dev.routegraph.Graph.path;
import static dev.routegraph.actions.Actions.text;

import dev.routegraph.Graph;
import dev.routegraph.Route;
import jakarta.annotation.PreDestroy;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.context.Initialized;
import jakarta.enterprise.context.RequestScoped;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.event.Startup;
import jakarta.enterprise.inject.Produces;
import java.util.concurrent.atomic.AtomicInteger;
import org.eclipse.microprofile.config.inject.ConfigProperty;

/** A small application that is noisy on standard output, as real ones are. */
@ApplicationScoped
public class Shop {
    public static final AtomicInteger REQUEST_SCOPES = new AtomicInteger();

    void opens(@Observes Startup event) {
        System.out.println("The shop opens");
        java.util.logging.Logger.getLogger("shop").warning("The shelves are dusty");
    }

    void countRequestScopes(@Observes @Initialized(RequestScoped.class) Object event) {
        REQUEST_SCOPES.incrementAndGet();
    }

    @PreDestroy
    void closes() {
        System.out.println("The shop closes");
    }

    @Produces
    @Route
    Graph routes(Basket basket, @ConfigProperty(name = "shop.faulty", defaultValue = "false") boolean faulty) {
        System.out.println("Making the routes");
        return path("/items")
                .get(text(request -> basket.add() + " " + basket.add()))
                .post((request, response) -> {
                    response.header("Location", "/items/1").text(request.text());
                    return 200;
                })
                .nest(
                        path("/{id}").get(text(request -> request.pathVariable("id"))),
                        path(faulty ? "/{name}" : "/stream").get((request, response) -> {
                            response.stream("text/plain", out -> {
                                out.flush();
                                out.write('a');
                                out.flush();
                                out.write('b');
                            });
                            return 200;
                        }));
    }
}
