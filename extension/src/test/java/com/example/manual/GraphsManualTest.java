package com.example.manual;

import static dev.routegraph.Flow.step;
import static dev.routegraph.Graph.path;
import static dev.routegraph.actions.Actions.error;
import static dev.routegraph.actions.Actions.json;
import static dev.routegraph.actions.Actions.status;
import static dev.routegraph.actions.Actions.text;
import static dev.routegraph.hooks.Hooks.mapVariables;
import static dev.routegraph.hooks.Hooks.rewrite;
import static org.assertj.core.api.Assertions.assertThat;

import dev.routegraph.Finalize;
import dev.routegraph.Flow;
import dev.routegraph.Graph;
import dev.routegraph.Hook;
import dev.routegraph.Initialize;
import dev.routegraph.Key;
import dev.routegraph.Middleware;
import dev.routegraph.ProblemFormat;
import dev.routegraph.Request;
import dev.routegraph.Response;
import dev.routegraph.Router;
import dev.routegraph.Verdict;
import dev.routegraph.fixture.App;
import dev.routegraph.fixture.Call;
import dev.routegraph.internal.cdi.RouteGraphExtension;
import dev.routegraph.internal.engine.RouterAccess;
import jakarta.annotation.Priority;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.inject.Produces;
import jakarta.enterprise.inject.se.SeContainer;
import jakarta.enterprise.inject.se.SeContainerInitializer;
import jakarta.json.JsonObject;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** The examples of docs/graphs.md. */
class GraphsManualTest {
    @Test
    void oneGraphServesUnderTwoMounts() {
        Graph notes = path("/notes")
                .get(text(request -> "Notes of " + request.pathVariable("owner"))
                        .needs("owner"));

        Graph api = path("/api")
                .nest(
                        path("/users/{id}")
                                .hook(mapVariables(Map.of("owner", "user {id}")))
                                .nest(notes),
                        path("/teams/{name}")
                                .hook(mapVariables(Map.of("owner", "team {name}")))
                                .nest(notes));

        assertThat(App.of(api).get("/api/users/7/notes").text()).isEqualTo("Notes of user 7");
        assertThat(App.of(api).get("/api/teams/red/notes").text()).isEqualTo("Notes of team red");
    }

    record Order(String id, boolean shipped) {}

    static final Key<Order> ORDER = Key.of("order");

    private int load(Request request, Response response) {
        String id = request.pathVariable("id");
        request.put(ORDER, new Order(id, id.equals("shipped")));
        return id.equals("none") ? 404 : 200;
    }

    @Test
    void statusesChooseTheWay() {
        Flow cancel = step("Load", this::load)
                .provides(ORDER)
                .then("Check", (request, response) -> request.get(ORDER).shipped() ? 409 : 200)
                .needs(ORDER)
                .then(status(204))
                .on(409, json(request -> Map.of("try", "/returns")).mapStatus(200, 409))
                .onError(error());

        App app = App.of(path("/{id}").delete(cancel));
        assertThat(app.send("DELETE", "/open").status).isEqualTo(204);
        assertThat(app.send("DELETE", "/none").json().getInt("status")).isEqualTo(404);
        Call shipped = app.send("DELETE", "/shipped");
        assertThat(shipped.status + shipped.text()).isEqualTo("409{\"try\":\"/returns\"}");
    }

    @Test
    void hooksAndMiddlewareCoverTheirGraph() {
        Hook needsTenant = (request, response) ->
                request.headers().first("X-Tenant").isPresent() ? Verdict.proceed() : Verdict.stop(400);
        Middleware noStore = (request, response, next) -> {
            int status = next.process(request, response);
            response.header("Cache-Control", "no-store");
            return status;
        };
        Graph reports = path("/reports").use(noStore).hook(needsTenant).get(text(request -> "All is well"));

        Call call = App.of(reports).get("/reports");
        assertThat(call.status + call.sent("Cache-Control")).isEqualTo("400no-store");
    }

    @ApplicationScoped
    static class Edges {
        @Produces
        @Initialize
        @Priority(100)
        Hook oldPaths() {
            return rewrite("/v1(/.*)", "/api$1");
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
    static class TerseErrors implements ProblemFormat {
        @Override
        public void write(JsonObject problem, Request request, Response response) {
            response.json(Map.of("error", problem.getString("detail", problem.getString("title"))));
        }
    }

    @Test
    void producedHooksAndAProblemFormatSeeEveryRequest() {
        try (SeContainer container = SeContainerInitializer.newInstance()
                .disableDiscovery()
                .addExtensions(new RouteGraphExtension())
                .addBeanClasses(Edges.class, TerseErrors.class)
                .initialize()) {
            Call call = new Call("GET", "/v1/x").with("X-Request-Id", "r-1");
            RouterAccess.of(container.select(Router.class).get()).engine().handle(call);
            assertThat(call.json().getString("error")).contains("/api/x");
            assertThat(call.sent("X-Request-Id")).isEqualTo("r-1");
        }
    }

    @Test
    void aLibrarysRoutesCanBeReplacedAndRemoved() {
        Graph library = path("/library/about").get(text(request -> "Theirs")).delete(status(204));
        Graph changes = path("/library/about")
                .get(text(request -> "Our own page"))
                .removeRoute("DELETE")
                .replacing();

        assertThat(App.of(library, changes).get("/library/about").text()).isEqualTo("Our own page");
        assertThat(App.of(library, changes).send("DELETE", "/library/about").status)
                .isEqualTo(405);
    }
}
