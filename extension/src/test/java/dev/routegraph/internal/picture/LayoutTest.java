package dev.routegraph.internal.picture;

import static dev.routegraph.Flow.step;
import static dev.routegraph.Graph.path;
import static dev.routegraph.actions.Actions.error;
import static org.assertj.core.api.Assertions.assertThat;

import dev.routegraph.Flow;
import dev.routegraph.internal.picture.Layout.Point;
import dev.routegraph.internal.picture.Layout.Rect;
import dev.routegraph.internal.picture.Layout.Wire;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class LayoutTest {
    private static final Overlay LIVE = new Overlay() {
        @Override
        public Mark mark(Arrow arrow) {
            return arrow.id() % 2 == 0 ? Mark.TAKEN : Mark.NONE;
        }

        @Override
        public String note(Arrow arrow) {
            return "x" + arrow.id() * 997;
        }
    };

    @Test
    void inRandomFlowsNothingCoversABoxOrALabelAndEachWireMeetsItsBoxes() {
        for (int seed = 0; seed < 300; seed++) {
            Diagram diagram = Diagram.of(path("/a/long/path/that/is/wider/than/its/steps")
                    .get(randomFlow(new Random(seed), 3, new ArrayList<>()))
                    .endpoints("test")
                    .get(0));
            assertThat(faults(new Layout(diagram, Overlay.NONE)))
                    .as("seed " + seed)
                    .isEmpty();
            assertThat(faults(new Layout(diagram, LIVE)))
                    .as("live, seed " + seed)
                    .isEmpty();
        }
    }

    private static Flow randomFlow(Random random, int depth, List<Flow> shared) {
        if (!shared.isEmpty() && random.nextInt(3) == 0) {
            return shared.get(random.nextInt(shared.size()));
        }
        Flow flow = randomStep(random);
        for (int i = random.nextInt(depth + 3); i > 0; i--) {
            int choice = depth == 0 ? 0 : random.nextInt(4);
            flow = switch (choice) {
                case 0 -> flow.then(randomStep(random));
                case 1 -> flow.onError(randomFlow(random, depth - 1, shared));
                default -> flow.on(400 + random.nextInt(5), randomFlow(random, depth - 1, shared));
            };
        }
        shared.add(flow);
        return flow;
    }

    private static Flow randomStep(Random random) {
        Flow step = step("W".repeat(1 + random.nextInt(20)), (request, response) -> 200);
        return List.of(step, step, step.returns(200, 401, 404), step.returns(200, 201, 302), error())
                .get(random.nextInt(5));
    }

    private static List<String> faults(Layout layout) {
        List<String> faults = new ArrayList<>();
        List<Rect> solids = new ArrayList<>(layout.boxes().values());
        layout.wires().forEach(wire -> solids.add(wire.label()));
        for (int i = 0; i < solids.size(); i++) {
            Rect solid = solids.get(i);
            solids.subList(0, i).stream()
                    .filter(other -> overlap(solid, other))
                    .forEach(other -> faults.add(solid + " covers " + other));
            if (solid.x() < 0 || solid.y() < 0 || solid.right() > layout.width() || solid.bottom() > layout.height()) {
                faults.add(solid + " is outside");
            }
        }
        for (Wire wire : layout.wires()) {
            List<Point> points = wire.points();
            for (int i = 1; i < points.size(); i++) {
                Rect segment = between(points.get(i - 1), points.get(i));
                solids.stream()
                        .filter(solid -> !solid.equals(wire.label()) && overlap(solid, segment))
                        .forEach(solid -> faults.add(wire + " crosses " + solid));
            }
            Rect target = wire.arrow().to() == null
                    ? wire.label()
                    : layout.boxes().get(wire.arrow().to());
            if (!touches(layout.boxes().get(wire.arrow().from()), points.get(0))
                    || !touches(target, points.get(points.size() - 1))) {
                faults.add(wire + " is loose");
            }
        }
        return faults;
    }

    private static Rect between(Point a, Point b) {
        return new Rect(
                Math.min(a.x(), b.x()), Math.min(a.y(), b.y()), Math.abs(a.x() - b.x()), Math.abs(a.y() - b.y()));
    }

    private static boolean overlap(Rect a, Rect b) {
        return a.x() < b.right() && b.x() < a.right() && a.y() < b.bottom() && b.y() < a.bottom();
    }

    private static boolean touches(Rect rect, Point point) {
        return point.x() >= rect.x()
                && point.x() <= rect.right()
                && point.y() >= rect.y()
                && point.y() <= rect.bottom();
    }
}
