package dev.routegraph.bench.engine;

import com.example.work.Spec;
import dev.routegraph.Action;
import dev.routegraph.Flow;
import dev.routegraph.Graph;
import dev.routegraph.Hook;
import dev.routegraph.Key;
import dev.routegraph.NamedHook;
import dev.routegraph.Verdict;
import dev.routegraph.actions.Actions;
import dev.routegraph.internal.boot.Blueprint;
import dev.routegraph.internal.engine.Engine;
import dev.routegraph.internal.support.Settings;
import java.util.Map;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Compiling and checking a large app, once, in a new JVM. */
@State(Scope.Benchmark)
@SuppressWarnings("NullAway.Init") // JMH sets the fields
public class ChecksBenchmark {
    static final int ROUTES = 10_000;
    static final int FORKS_IN_THE_WAY = 30;

    private static final Key<String> USER = Key.of("user");
    private static final Key<String> ITEM = Key.of("item");
    private static final Action NOTHING = (request, response) -> 200;

    /** What makes the app large. */
    public enum Size {
        MANY_ROUTES,
        MANY_WAYS
    }

    @Param
    public Size size;

    private Graph graph;
    private Blueprint app;

    @Setup
    public void declare() {
        Hook signIn = NamedHook.of("Sign in", (request, response) -> Verdict.proceed())
                .stops(401)
                .provides(USER);
        Graph[] routes = size == Size.MANY_WAYS
                ? new Graph[] {manyWays()}
                : IntStream.range(0, ROUTES).mapToObj(ChecksBenchmark::route).toArray(Graph[]::new);
        graph = Graph.path("").hook(signIn).nest(routes);
        app = new Blueprint(Settings.of(Map.of()));
    }

    @Benchmark
    public Engine compileAndCheck() {
        return app.graph("large", graph).build();
    }

    private static Graph route(int number) {
        return Graph.path(Spec.tablePath(number, "{owner}", "{id}"))
                .get(Flow.step("Load", NOTHING)
                        .needs("owner", "id")
                        .needs(USER)
                        .provides(ITEM)
                        .returns(200, 404)
                        .then("Show", NOTHING)
                        .needs(ITEM)
                        .returns(200)
                        .on(404, Actions.status(410))
                        .onError(Actions.error()));
    }

    // Both branches of each step lead to the same flow, which doubles the ways and adds one step.
    private static Graph manyWays() {
        Flow flow = Flow.step("End", NOTHING).needs(USER).returns(200);
        for (int i = 0; i < FORKS_IN_THE_WAY; i++) {
            flow = Flow.step("Fork " + i, NOTHING)
                    .returns(404, 409)
                    .on(404, flow)
                    .on(409, flow);
        }
        return Graph.path("/ways").get(flow);
    }
}
