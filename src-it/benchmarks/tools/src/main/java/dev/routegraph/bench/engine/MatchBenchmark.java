package dev.routegraph.bench.engine;

import com.example.work.Spec;
import dev.routegraph.Endpoint;
import dev.routegraph.Graph;
import dev.routegraph.actions.Actions;
import dev.routegraph.internal.boot.Blueprint;
import dev.routegraph.internal.routing.PathIndex;
import dev.routegraph.internal.support.Settings;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** One look-up in the index, of a path with four segments and two variables. */
@State(Scope.Benchmark)
@SuppressWarnings("NullAway.Init") // JMH sets the fields
public class MatchBenchmark {
    private static final int ROUTES_ASKED = 100;

    @Param({"100", "10000"})
    public int routes;

    private PathIndex<Endpoint> index;
    private final String[] paths = new String[ROUTES_ASKED];

    /** Where one thread is among the paths. */
    @State(Scope.Thread)
    public static class Cursor {
        int position;
    }

    @Setup
    public void build() {
        var app = new Blueprint(Settings.of(Map.of()));
        for (int route = 0; route < routes; route++) {
            app.graph(
                    "table",
                    Graph.path(Spec.tablePath(route, "{owner}", "{id}")).get(Actions.status(200)));
        }
        index = new PathIndex<>(app.build().parts().routes().stream()
                .map(route -> route.entry(route.pattern(), route.endpoint()))
                .toList());
        List<Integer> all = new ArrayList<>(IntStream.range(0, routes).boxed().toList());
        Collections.shuffle(all, new Random(1));
        for (int i = 0; i < paths.length; i++) {
            paths[i] = Spec.tablePath(all.get(i), "customer" + i, Integer.toString(100_000 + i));
            Endpoint found = index.find("GET", paths[i]);
            if (found == null || !found.template().equals(Spec.tablePath(all.get(i), "{owner}", "{id}"))) {
                throw new IllegalStateException(paths[i] + " matched " + found);
            }
        }
    }

    @Benchmark
    public @Nullable Endpoint match(Cursor cursor) {
        cursor.position = (cursor.position + 1) % ROUTES_ASKED;
        return index.find("GET", paths[cursor.position]);
    }
}
