package dev.routegraph.bench.engine;

import com.example.work.Spec;
import dev.routegraph.Action;
import dev.routegraph.Flow;
import dev.routegraph.Graph;
import dev.routegraph.Hook;
import dev.routegraph.Response;
import dev.routegraph.Verdict;
import dev.routegraph.internal.boot.Blueprint;
import dev.routegraph.internal.engine.Engine;
import dev.routegraph.internal.support.Settings;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** A whole plain request, without or with further steps or hooks that do nothing. */
@State(Scope.Benchmark)
@SuppressWarnings("NullAway.Init") // JMH sets the fields
public class FlowBenchmark {
    static final int FURTHER = 40;

    // Four classes of each, so that the JIT cannot guess which one a shared call site has, as it cannot in a real app.
    private static final List<Action> ANSWERS = List.of(
            (request, response) -> answer(response),
            (request, response) -> answer(response),
            (request, response) -> answer(response),
            (request, response) -> answer(response));
    private static final List<Action> STEPS = List.of(
            (request, response) -> 200,
            (request, response) -> 200,
            (request, response) -> 200,
            (request, response) -> 200);
    private static final List<Hook> HOOKS = List.of(
            (request, response) -> Verdict.proceed(),
            (request, response) -> Verdict.proceed(),
            (request, response) -> Verdict.proceed(),
            (request, response) -> Verdict.proceed());

    /** What is added to the plain request: how many, and on how many routes, which are asked in turn. */
    public enum Addition {
        STEP(FURTHER, 1),
        ROUTE_HOOK(FURTHER, 1),
        INITIALIZE_HOOK(FURTHER, 1),
        FINALIZE_HOOK(FURTHER, 1),
        /** The shape of a real app: many routes, each with a few hooks and steps. */
        STEP_OR_HOOK(6, Spec.ROUTES);

        final int count;
        final int routes;

        Addition(int count, int routes) {
            this.count = count;
            this.routes = routes;
        }
    }

    @Param
    public Addition addition;

    private List<Engine> sides;
    private List<String> paths;

    /** One thread's host, which JMH pads so that threads share no cache line, and where it is among the paths. */
    @State(Scope.Thread)
    public static class Client extends IdleHost {
        int position;

        public Client() {
            super("/");
        }
    }

    @Setup
    public void build() {
        paths = IntStream.range(0, addition.routes)
                .mapToObj(route -> Spec.PLAIN_PATH + route)
                .toList();
        sides = List.of(engine(0), engine(addition.count));
    }

    private Engine engine(int further) {
        var app = new Blueprint(Settings.of(Map.of()));
        var random = new Random(1);
        for (int number = 0; number < paths.size(); number++) {
            String path = paths.get(number);
            Graph graph = Graph.path(path);
            Flow flow = Flow.step("Answer", ANSWERS.get(number % ANSWERS.size()));
            for (int i = 0; i < further; i++) {
                Hook hook = HOOKS.get(random.nextInt(HOOKS.size()));
                Action step = STEPS.get(random.nextInt(STEPS.size()));
                switch (addition) {
                    case STEP -> flow = flow.then(step);
                    case ROUTE_HOOK -> graph = graph.hook(hook);
                    case INITIALIZE_HOOK -> app.initializeHook("hook" + i, hook);
                    case FINALIZE_HOOK -> app.finalizeHook("hook" + i, hook);
                    case STEP_OR_HOOK -> {
                        if (i % 2 == 0) {
                            flow = flow.then(step);
                        } else {
                            graph = graph.hook(hook);
                        }
                    }
                }
            }
            app.graph(path, graph.get(flow));
        }
        return app.build();
    }

    private static int answer(Response response) {
        response.text(Spec.PLAIN_TEXT);
        return 200;
    }

    @Benchmark
    public byte[] request(Turns turns, Client client) {
        client.position = client.position + 1 == paths.size() ? 0 : client.position + 1;
        return client.at(paths.get(client.position)).ask(sides.get(turns.side), 200);
    }
}
