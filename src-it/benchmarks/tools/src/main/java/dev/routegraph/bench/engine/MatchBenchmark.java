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

/** One look-up of a path with four segments and two variables, among few routes or among many. */
@State(Scope.Benchmark)
@SuppressWarnings("NullAway.Init") // JMH sets the fields
public class MatchBenchmark {
    static final int FEW = 100;
    static final int MANY = 10_000;

    private record Side(PathIndex<Endpoint> index, List<String> paths) {}

    /** How many paths are asked for in turn. Each has a route of its own, as far as the table has so many. */
    @Param({"100", "10000"})
    public int paths;

    private List<Side> sides;

    /** Where one thread is among the paths. */
    @State(Scope.Thread)
    public static class Cursor {
        int position;
    }

    @Setup
    public void build() {
        sides = List.of(among(FEW), among(MANY));
        // A server's index has long been moved to the old generation, and this benchmark makes no garbage to do that.
        System.gc();
    }

    private Side among(int routes) {
        var app = new Blueprint(Settings.of(Map.of()));
        for (int route = 0; route < routes; route++) {
            app.graph(
                    "table",
                    Graph.path(Spec.tablePath(route, "{owner}", "{id}")).get(Actions.status(200)));
        }
        var index = new PathIndex<>(app.build().parts().routes().stream()
                .map(route -> route.entry(route.pattern(), route.endpoint()))
                .toList());
        List<Integer> all = new ArrayList<>(
                IntStream.range(0, Math.max(routes, paths)).boxed().toList());
        Collections.shuffle(all, new Random(1));
        List<String> asked = new ArrayList<>();
        for (int i = 0; i < paths; i++) {
            int route = all.get(i) % routes;
            String path = Spec.tablePath(route, "customer" + i, Integer.toString(100_000 + i));
            Endpoint found = index.find("GET", path);
            if (found == null || !found.template().equals(Spec.tablePath(route, "{owner}", "{id}"))) {
                throw new IllegalStateException(path + " matched " + found);
            }
            asked.add(path);
        }
        return new Side(index, asked);
    }

    @Benchmark
    public @Nullable Object match(Turns turns, Cursor cursor) {
        Side side = sides.get(turns.side);
        cursor.position = cursor.position + 1 == paths ? 0 : cursor.position + 1;
        return side.index().find("GET", side.paths().get(cursor.position));
    }
}
