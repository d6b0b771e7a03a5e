package dev.routegraph.it.webapps;

import static dev.routegraph.Graph.path;

import dev.routegraph.Graph;
import dev.routegraph.Route;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.inject.Produces;
import java.util.concurrent.atomic.AtomicInteger;
import org.eclipse.microprofile.config.ConfigProvider;

@ApplicationScoped
public class Hello {
    private final AtomicInteger visits = new AtomicInteger();

    public record Greeting(String text, int visit) {}

    @Produces
    @Route
    Graph hello() {
        String text = ConfigProvider.getConfig()
                .getOptionalValue("greeting", String.class)
                .orElse("hello");
        return path("/hello")
                .get((request, response) -> {
                    response.json(new Greeting(text, visits.incrementAndGet()));
                    return 200;
                })
                .post((request, response) -> {
                    response.json(request.bind(Greeting.class));
                    return 200;
                });
    }
}
