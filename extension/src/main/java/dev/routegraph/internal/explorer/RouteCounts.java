package dev.routegraph.internal.explorer;

import dev.routegraph.internal.picture.Arrow;
import dev.routegraph.internal.picture.Box;
import dev.routegraph.internal.picture.Diagram;
import dev.routegraph.internal.picture.Overlay;
import dev.routegraph.internal.picture.Svg;
import dev.routegraph.internal.support.Jsons;
import jakarta.json.JsonObjectBuilder;
import java.util.SortedMap;
import java.util.TreeMap;

/** How often each arrow of one route was taken, and how long its steps took. Thread-safe. */
final class RouteCounts {
    private final Diagram diagram;
    private final long[] taken;
    private final long[] visits;
    private final long[] nanos;
    private final SortedMap<Integer, Long> statuses = new TreeMap<>();
    private long total;

    RouteCounts(Diagram diagram) {
        this.diagram = diagram;
        this.taken = new long[diagram.arrows().size()];
        this.visits = new long[diagram.boxes().size()];
        this.nanos = new long[visits.length];
    }

    Diagram diagram() {
        return diagram;
    }

    synchronized void add(Diagram.Way way, int status) {
        total++;
        statuses.merge(status, 1L, Long::sum);
        way.arrows().forEach(arrow -> taken[arrow.id()]++);
        for (Diagram.Passage passage : way.passages()) {
            Box box = passage.box();
            if (box != null) {
                visits[box.id()]++;
                nanos[box.id()] += passage.visit().nanos();
            }
        }
    }

    synchronized long total() {
        return total;
    }

    JsonObjectBuilder toJson() {
        JsonObjectBuilder byStatus = Jsons.object();
        Overlay now;
        synchronized (this) {
            statuses.forEach((status, count) -> byStatus.add(status.toString(), count));
            now = overlay(taken.clone(), visits.clone(), nanos.clone());
        }
        return Jsons.object()
                .add("statuses", byStatus)
                .add("svg", new Svg().add(diagram, now).fragment());
    }

    private static Overlay overlay(long[] taken, long[] visits, long[] nanos) {
        return new Overlay() {
            @Override
            public Mark mark(Arrow arrow) {
                return taken[arrow.id()] > 0 ? Mark.TAKEN : Mark.NONE;
            }

            @Override
            public String note(Arrow arrow) {
                return taken[arrow.id()] > 0 ? "\u00d7" + taken[arrow.id()] : "";
            }

            @Override
            public String note(Box box) {
                return visits[box.id()] > 0 ? RecordedRequest.time(nanos[box.id()] / visits[box.id()]) : "";
            }
        };
    }
}
