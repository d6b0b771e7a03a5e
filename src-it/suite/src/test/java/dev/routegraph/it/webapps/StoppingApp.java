package dev.routegraph.it.webapps;

import dev.routegraph.Graph;
import dev.routegraph.Route;
import dev.routegraph.events.Stopping;
import dev.routegraph.web.Health;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.inject.Produces;

/** An app that says when it is told of its end. */
@ApplicationScoped
public class StoppingApp {
    @Produces
    @Route
    Graph health() {
        return Health.probes().at("/probes");
    }

    void stopping(@Observes Stopping event) {
        System.out.println(
                "StoppingApp observed Stopping, ready " + event.router().isReady());
    }
}
