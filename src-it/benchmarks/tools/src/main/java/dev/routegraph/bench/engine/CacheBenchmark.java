package dev.routegraph.bench.engine;

import com.example.work.Spec;
import dev.routegraph.Graph;
import dev.routegraph.actions.Actions;
import dev.routegraph.internal.boot.Blueprint;
import dev.routegraph.internal.engine.Engine;
import dev.routegraph.internal.support.Settings;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** A whole request among 200 routes, with no path cache or with the default one. */
@State(Scope.Benchmark)
@SuppressWarnings("NullAway.Init") // JMH sets the fields
public class CacheBenchmark {
    private static final int REPEATED_PATHS = 1000;
    private static final int PATHS_THAT_FILL_THE_CACHE = 200_000;
    private static final List<String> PREFIXES = IntStream.range(0, Spec.ROUTES)
            .mapToObj(route -> Spec.tablePath(route, "ada", ""))
            .toList();

    /** The kind of route, and whether paths come again. */
    public enum Traffic {
        REGEX_REPEATED,
        REGEX_NEW,
        TEMPLATE_REPEATED,
        TEMPLATE_NEW
    }

    @Param
    public Traffic traffic;

    private List<Engine> sides;
    private boolean repeats;

    /** One thread's host, and its own range of new ids. */
    @State(Scope.Thread)
    public static class Client extends IdleHost {
        private static final AtomicLong THREADS = new AtomicLong();

        long count = THREADS.incrementAndGet() * 10_000_000_000L;

        public Client() {
            super("/");
        }
    }

    @Setup
    public void build() {
        repeats = traffic == Traffic.REGEX_REPEATED || traffic == Traffic.TEMPLATE_REPEATED;
        sides = List.of(engine(Map.of("routegraph.path-cache.size", "0")), engine(Map.of()));
    }

    private Engine engine(Map<String, String> settings) {
        boolean regexes = traffic == Traffic.REGEX_REPEATED || traffic == Traffic.REGEX_NEW;
        var app = new Blueprint(Settings.of(settings));
        for (int route = 0; route < Spec.ROUTES; route++) {
            Graph graph = regexes
                    ? Graph.regex(Spec.tablePath(route, "(?<owner>[^/]+)", "(?<id>\\d+)"))
                    : Graph.path(Spec.tablePath(route, "{owner}", "{id}"));
            app.graph("table", route, graph.get(Actions.text(request -> request.pathVariable("id"))));
        }
        Engine engine = app.build();
        if (!repeats) {
            // A full cache, which must evict, is the state that new paths leave it in.
            var host = new IdleHost("/");
            for (int id = 0; id < PATHS_THAT_FILL_THE_CACHE; id++) {
                host.at(PREFIXES.get(0) + id).ask(engine, 200);
            }
        }
        return engine;
    }

    /** The path is a new string each time, as it is from a real host, so its hash code is not known yet. */
    @Benchmark
    public byte[] request(Turns turns, Client client) {
        long count = client.count++;
        String path = PREFIXES.get((int) (count % Spec.ROUTES)) + (repeats ? count % REPEATED_PATHS : count);
        return client.at(path).ask(sides.get(turns.side), 200);
    }
}
