package dev.routegraph.bench.engine;

import com.example.work.Spec;
import dev.routegraph.Action;
import dev.routegraph.Flow;
import dev.routegraph.Graph;
import dev.routegraph.Hook;
import dev.routegraph.Verdict;
import dev.routegraph.actions.Actions;
import dev.routegraph.internal.boot.Blueprint;
import dev.routegraph.internal.engine.Engine;
import dev.routegraph.internal.support.Settings;
import java.util.List;
import java.util.Map;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** A whole plain request, alone or with further steps or hooks that do nothing. */
@State(Scope.Benchmark)
@SuppressWarnings("NullAway.Init") // JMH sets the fields
public class FlowBenchmark {
    static final int FURTHER = 40;

    // Four classes of each, so that the JIT cannot inline them, as it cannot in a real app.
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

    /** What is added to the plain request. */
    public enum Addition {
        NOTHING,
        STEP,
        ROUTE_HOOK,
        INITIALIZE_HOOK,
        FINALIZE_HOOK,
        /** Of one class, which the JIT inlines: what remains is the engine's own work. */
        INLINED_STEP,
        INLINED_ROUTE_HOOK
    }

    @Param
    public Addition addition;

    private Engine engine;

    /** One thread's host. */
    @State(Scope.Thread)
    public static class Client {
        final IdleHost host = new IdleHost(Spec.PLAIN_PATH);
    }

    @Setup
    public void build() {
        var app = new Blueprint(Settings.of(Map.of()));
        Graph graph = Graph.path(Spec.PLAIN_PATH);
        Flow flow = Actions.text(request -> Spec.PLAIN_TEXT);
        for (int i = 0; i < FURTHER; i++) {
            Hook hook = HOOKS.get(i % HOOKS.size());
            switch (addition) {
                case NOTHING -> {}
                case STEP -> flow = flow.then(STEPS.get(i % STEPS.size()));
                case INLINED_STEP -> flow = flow.then(STEPS.get(0));
                case INLINED_ROUTE_HOOK -> graph = graph.hook(HOOKS.get(0));
                case ROUTE_HOOK -> graph = graph.hook(hook);
                case INITIALIZE_HOOK -> app.initializeHook("hook" + i, hook);
                case FINALIZE_HOOK -> app.finalizeHook("hook" + i, hook);
            }
        }
        engine = app.graph("plain", graph.get(flow)).build();
    }

    @Benchmark
    public byte[] request(Client client) {
        return client.host.ask(engine, 200);
    }
}
