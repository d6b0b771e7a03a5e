package com.example.cookbook;

import static dev.routegraph.Graph.path;
import static dev.routegraph.actions.Actions.status;
import static dev.routegraph.hooks.Hooks.rewrite;
import static org.assertj.core.api.Assertions.assertThat;

import dev.routegraph.Action;
import dev.routegraph.Finalize;
import dev.routegraph.Graph;
import dev.routegraph.Hook;
import dev.routegraph.Initialize;
import dev.routegraph.ProblemFormat;
import dev.routegraph.Request;
import dev.routegraph.Response;
import dev.routegraph.Route;
import dev.routegraph.Router;
import dev.routegraph.Verdict;
import dev.routegraph.events.ResponseEnded;
import dev.routegraph.internal.cdi.RouteGraphExtension;
import dev.routegraph.testing.Reply;
import dev.routegraph.testing.TestClient;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.context.RequestScoped;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.inject.Produces;
import jakarta.enterprise.inject.se.SeContainer;
import jakarta.enterprise.inject.se.SeContainerInitializer;
import jakarta.json.JsonObject;
import java.util.Map;
import java.util.concurrent.atomic.LongAdder;
import org.junit.jupiter.api.Test;

/** The cookbook's recipes that are CDI beans. */
class BeanRecipesTest {
    @RequestScoped
    public static class Greet implements Action {
        @Override
        public int process(Request request, Response response) {
            response.text("Hello, " + request.pathVariable("name"));
            return 200;
        }
    }

    @ApplicationScoped
    public static class Api {
        @Produces
        @Route
        Graph greetings(Greet greet) {
            return path("/hello/{name}").get(greet);
        }
    }

    @ApplicationScoped
    public static class EveryRequest {
        @Produces
        @Initialize
        Hook oldPaths() {
            return rewrite("/v1/(.*)", "/$1");
        }

        @Produces
        @Finalize
        Hook requestId() {
            return (request, response) -> {
                response.header("X-Request-Id", request.id());
                return Verdict.proceed();
            };
        }
    }

    @ApplicationScoped
    public static class PlainErrors implements ProblemFormat {
        @Override
        public void write(JsonObject problem, Request request, Response response) {
            response.json(Map.of("error", problem.getString("detail", problem.getString("title"))));
        }
    }

    @ApplicationScoped
    public static class Metrics {
        private final LongAdder errors = new LongAdder();

        void count(@Observes ResponseEnded ended) {
            if (ended.status() >= 400) {
                errors.increment();
            }
        }

        long errors() {
            return errors.sum();
        }
    }

    @ApplicationScoped
    public static class Overrides {
        @Produces
        @Route
        Graph retired() {
            return path("/hello/{name}").replacing().get(status(410));
        }
    }

    @Test
    void anActionCanBeABean() {
        try (SeContainer container = start()) {
            assertThat(get(container, "/hello/Ada").text()).isEqualTo("Hello, Ada");
        }
    }

    @Test
    void hooksSeeEveryRequest() {
        try (SeContainer container = start(EveryRequest.class)) {
            assertThat(get(container, "/v1/hello/Ada").text()).isEqualTo("Hello, Ada");
            assertThat(get(container, "/nowhere").expect(404).header("X-Request-Id"))
                    .isPresent();
        }
    }

    @Test
    void errorsTakeAFormatOfYourOwn() {
        try (SeContainer container = start(PlainErrors.class)) {
            assertThat(get(container, "/nowhere").expect(404).json().asJsonObject())
                    .containsOnlyKeys("error");
        }
    }

    @Test
    void anObserverCountsResponses() {
        try (SeContainer container = start(Metrics.class)) {
            get(container, "/hello/Ada");
            get(container, "/nowhere");

            assertThat(container.select(Metrics.class).get().errors()).isEqualTo(1);
        }
    }

    @Test
    void aRouteReplacesAnothers() {
        try (SeContainer container = start(Overrides.class)) {
            get(container, "/hello/Ada").expect(410);
        }
    }

    private static SeContainer start(Class<?>... beans) {
        return SeContainerInitializer.newInstance()
                .disableDiscovery()
                .addExtensions(new RouteGraphExtension())
                .addBeanClasses(Api.class, Greet.class)
                .addBeanClasses(beans)
                .initialize();
    }

    private static Reply get(SeContainer container, String target) {
        return TestClient.of(container.select(Router.class).get()).get(target).send();
    }
}
