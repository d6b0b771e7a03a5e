package dev.routegraph.internal.engine;

import static dev.routegraph.Graph.path;
import static dev.routegraph.Graph.regex;
import static dev.routegraph.actions.Actions.status;
import static dev.routegraph.actions.Actions.text;
import static dev.routegraph.hooks.Hooks.mapVariables;
import static dev.routegraph.hooks.Hooks.rewrite;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.routegraph.Action;
import dev.routegraph.Endpoint;
import dev.routegraph.Graph;
import dev.routegraph.Hook;
import dev.routegraph.Middleware;
import dev.routegraph.PathCache;
import dev.routegraph.Request;
import dev.routegraph.Response;
import dev.routegraph.Verdict;
import dev.routegraph.fixture.App;
import dev.routegraph.fixture.Call;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HooksTest {
    private final List<String> way = new ArrayList<>();

    private Hook mark(String name) {
        return (request, response) -> {
            way.add(name);
            return Verdict.proceed();
        };
    }

    private Middleware around(String name) {
        return (request, response, next) -> {
            way.add(name);
            int status = next.process(request, response);
            way.add(name + " " + status);
            return status;
        };
    }

    /** Marks every response, and answers OPTIONS by itself. */
    private record Stamp(String value) implements Middleware.Outermost {
        @Override
        public int process(Request request, Response response, Action next) throws Exception {
            int status = request.method().equals("OPTIONS") ? 202 : next.process(request, response);
            response.addHeader("X-Stamp", value);
            return status;
        }
    }

    @Test
    void oneLookUpInTheCacheServesOutermostMiddlewareAndRouting() {
        List<Endpoint> remembered = new ArrayList<>();
        PathCache forAnyPath = new PathCache() {
            @Override
            public Optional<Endpoint> get(String method, String path) {
                way.add("get " + path);
                return remembered.stream().findFirst();
            }

            @Override
            public void put(String method, String path, Endpoint endpoint) {
                way.add("put " + path);
                remembered.add(endpoint);
            }
        };
        App app = App.built(parts -> parts.useCache(forAnyPath)
                .graph("A", regex("/a").use(new Stamp("a")).get(status(204))));
        app.get("/a");
        // Only the cache leads this path to the route, so a search of its own would miss the middleware.
        assertThat(app.get("/b").sent("X-Stamp")).isEqualTo("a");
        assertThat(way).containsExactly("get /a", "put /a", "get /b");
    }

    @Test
    void layersRunOuterFirstThenAsWrittenWhereverTheyStand() {
        Action fails = (request, response) -> {
            throw new IOException();
        };
        App.of(path("/a")
                        .nest(path("/b").get(fails).hook(mark("inner")))
                        .hook(mark("first"))
                        .use(around("around"))
                        .hook(mark("second")))
                .get("/a/b");
        assertThat(way).containsExactly("first", "around", "second", "inner", "around 500");
    }

    @ParameterizedTest
    @CsvSource({
        "GET, /admin, true", "GET, /admin/x, true", "GET, /%61dmin, true", "GET, /admin/missing, true",
        "GET, /open/x, false", "DELETE, /admin, false", "OPTIONS, /admin, false", "GET, /admin/x/, false"
    })
    void aHookCoversItsSubtreeAndFallbackButNoAutomaticAnswer(String method, String target, boolean runs) {
        Graph shared = path("/x").get(status(200));
        App.of(
                        path("/admin")
                                .hook(mark("guard"))
                                .get(status(200))
                                .nest(shared)
                                .fallback(status(404)),
                        path("/open").nest(shared))
                .send(method, target);
        assertThat(way).isEqualTo(runs ? List.of("guard") : List.of());
    }

    @Test
    void aStopSkipsTheRestAndKeepsItsOwnBody() {
        Hook refuse = (request, response) -> {
            response.text("no");
            return Verdict.stop(401);
        };
        Call call =
                App.of(path("/").hook(refuse, mark("later")).get(status(200))).get("/");
        assertThat(call.status + call.text()).isEqualTo("401no");
        assertThat(way).isEmpty();
    }

    @Test
    void onlyInitializeHooksRewrite() {
        App app = App.built(parts -> parts.initializeHook("old", rewrite("/old/(?<id>.*)", "/new/${id}"))
                .graph("A", path("/new/{id}").get(text(request -> request.pathVariable("id") + " " + request.url())))
                .graph("B", path("/late").hook(rewrite("/late", "/new/1")).get(status(200))));
        assertThat(app.get("/old/a%2Fb?x").text()).isEqualTo("a/b http://localhost:8080/old/a%2Fb?x");
        assertThat(app.get("/old/a/").text()).startsWith("a ");
        assertThat(app.get("/late").status).isEqualTo(500);
        assertThat(app.log.get(0).message()).contains("@Initialize");
        assertThatThrownBy(() -> rewrite("/(a)", "/$2")).hasMessageContaining("does not fit");
    }

    @Test
    void anInitializeHooksVariablesStandUnlessTheRouteBindsThem() {
        App app = App.built(parts -> parts.initializeHook(
                        "defaults", mapVariables(Map.of("id", "default", "lang", "en")))
                .graph(
                        "A",
                        path("/{id}").get(text(request -> request.pathVariable("id") + request.pathVariable("lang")))));
        assertThat(app.get("/7").text()).isEqualTo("7en");
    }

    @Test
    void mapVariablesReadsAllBeforeItWritesAndLeavesNothingBehind() {
        App app = App.of(regex("/(?<a>\\w)/(?<b>\\w)")
                .hook(mapVariables(Map.of("a", "{b}", "b", "<{a}-{b}>")))
                .get(text(request -> request.pathVariable("a") + request.pathVariable("b"))));
        assertThat(List.of(app.get("/1/2").text(), app.get("/1/2").text())).containsOnly("2<1-2>");
    }

    @Test
    void finalizeHooksSeeEveryFinalStatus() {
        App app = App.built(parts -> parts.finalizeHook(
                        "watch",
                        (request, response) -> mark(response.status() + " "
                                        + request.template().orElse("-"))
                                .process(request, response))
                .graph("A", path("/a").post(status(200)).get((request, response) -> 7))
                .graph(
                        "B",
                        path("/stop")
                                .hook((request, response) -> Verdict.stop(401))
                                .get(status(200))));
        Stream.of("POST /a", "GET /a", "PUT /a", "GET /stop", "GET /none", "GET /%zz", "GET /a/")
                .forEach(line -> app.send(line.split(" ", 2)[0], line.split(" ", 2)[1]));
        assertThat(way).containsExactly("201 /a", "500 /a", "405 -", "401 /stop", "404 -", "400 -", "308 -");
    }

    @Test
    void aFinalizeHooksStopSetsTheStatusAndSkipsTheLaterOnes() {
        App app = App.built(parts -> parts.finalizeHook("hide", (request, response) -> Verdict.stop(410))
                .finalizeHook("later", mark("later"))
                .graph("A", path("/").get(text(request -> "secret"))));
        assertThat(app.get("/").json().getInt("status")).isEqualTo(410);
        assertThat(app.get("/missing").json().getInt("status")).isEqualTo(410);
        assertThat(way).isEmpty();
    }

    @Test
    void aFinalizeHookCanGiveAnErrorItsOwnBody() {
        App app = App.built(parts -> parts.finalizeHook("page", (request, response) -> {
            response.html("<p>Lost");
            return Verdict.proceed();
        }));
        Call call = app.get("/missing");
        assertThat(call.status + call.text() + call.sent("Content-Type"))
                .isEqualTo("404<p>Losttext/html; charset=UTF-8");
    }

    @ParameterizedTest
    @CsvSource({
        "GET, /api/in/x, 401, graph",
        "PUT, /api/in/x, 405, graph",
        "GET, /api/in/none, 404, graph",
        "OPTIONS, /api/in/x, 202, graph",
        "GET, /elsewhere, 404, app",
        "GET, /%zz, 400, app",
        "GET, /api/in/100%, 400, graph"
    })
    void outermostMiddlewareStandsOutsideAllHooks(String method, String target, int status, String stamp) {
        Graph graph = path("/api")
                .hook((request, response) -> Verdict.stop(401))
                .nest(path("/in").use(new Stamp("graph")).nest(path("/x").get(status(200))));
        Call call = App.built(parts -> parts.outermost(new Stamp("app")).graph("A", graph))
                .send(method, target);
        assertThat(call.status).isEqualTo(status);
        assertThat(call.sent("X-Stamp")).isEqualTo(stamp);
    }

    @Test
    void outermostMiddlewareComesBeforeInitializeHooksAndFollowsARewrite() {
        App app = App.built(parts -> parts.initializeHook("mark", mark("initialize"))
                .initializeHook("old", rewrite("/old", "/x"))
                .graph("A", path("/x").use(new Stamp("graph")).get(status(200))));
        assertThat(app.send("OPTIONS", "/x").status).isEqualTo(202);
        assertThat(way).isEmpty();
        assertThat(app.get("/old").sent("X-Stamp")).isEqualTo("graph");
    }

    @Test
    void anInitializeHooksRefusalSurvivesOutermostMiddlewareThatJoinsLate() {
        App app = App.built(parts -> parts.initializeHook("old", rewrite("/old", "/x"))
                .initializeHook("refuse", (request, response) -> Verdict.stop(401))
                .graph("A", path("/x").use(new Stamp("graph")).get(status(200))));
        Call call = app.get("/old");
        assertThat(call.status + call.sent("X-Stamp")).isEqualTo("401graph");
    }

    @Test
    void aRewriteThatGivesNoPathIsNotUsed() {
        App app = App.built(parts -> parts.initializeHook("old", rewrite("/v1(.*)", "$1"))
                .graph("A", path("/x").get(status(200))));
        assertThat(app.get("/v1/x").status).isEqualTo(200);
        assertThat(app.get("/v1beta/x").status).isEqualTo(404);
    }
}
