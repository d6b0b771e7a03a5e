package dev.routegraph.internal.check;

import dev.routegraph.Flow;
import dev.routegraph.Step;
import dev.routegraph.internal.support.Statuses;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A flow as a directed acyclic graph, with the statuses that can take each edge and end the flow at each step. A
 * branch's flow appears once, however many steps lead to it, so the work grows with the flow's size and not with its
 * number of ways. Immutable.
 *
 * <p>Statuses are as edges see them: after {@code mapStatus}, and before a POST's 200 becomes 201. Each step that is
 * reached can give 500, for an exception.
 */
public final class FlowMap {
    /** One step: the place in a main line that a {@code Visit} names. Flows compare by identity. */
    public record Node(Flow flow, int index) {
        public Step step() {
            return flow.steps().get(index);
        }

        // A record's own are slow until the JIT has seen them, and start-up asks for many.
        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Node node && flow.equals(node.flow) && index == node.index;
        }

        @Override
        public int hashCode() {
            return flow.hashCode() + index;
        }
    }

    /** What makes a status take an edge. */
    public enum Kind {
        /** The main line: a 2xx without a branch of its own. */
        NEXT,
        /** A branch of {@link Flow#on}. */
        STATUS,
        /** The branch of {@link Flow#onError}. */
        ERROR
    }

    /**
     * An edge as it was declared. It is often one that no status takes, as {@code on} adds to every step so far.
     *
     * @param status that of a {@link Kind#STATUS} edge, and otherwise 0
     * @param statuses those that can take it
     */
    public record Edge(Node from, Node to, Kind kind, int status, StatusSet statuses) {
        public boolean canBeTaken() {
            return !statuses.isEmpty();
        }
    }

    private static final StatusSet AT_START = StatusSet.of(200);

    private final List<Node> nodes;
    // Where each main line starts in the nodes, and so in the three below.
    private final Map<Flow, Integer> starts;
    private final StatusSet[] received;
    private final List<List<Edge>> edges = new ArrayList<>();
    private final List<StatusSet> ends = new ArrayList<>();
    private final StatusSet allEnds;

    private FlowMap(List<Node> nodes, Map<Flow, Integer> starts, BiFunction<Step, StatusSet, StatusSet> followed) {
        this.nodes = nodes;
        this.starts = starts;
        this.received = new StatusSet[nodes.size()];
        Arrays.fill(received, StatusSet.NONE);
        received[0] = AT_START;
        StatusSet all = StatusSet.NONE;
        for (Node node : nodes) {
            StatusSet incoming = received(node);
            Step step = node.step();
            StatusSet given = incoming.isEmpty() ? StatusSet.NONE : followed.apply(step, gives(step, incoming));
            all = all.plus(distribute(node, given));
        }
        this.allEnds = all;
    }

    public static FlowMap of(Flow flow) {
        List<Node> nodes = new ArrayList<>();
        Map<Flow, Integer> starts = new HashMap<>(4);
        for (Flow line : inOrder(flow)) {
            starts.put(line, nodes.size());
            for (int i = 0; i < line.steps().size(); i++) {
                nodes.add(new Node(line, i));
            }
        }
        return new FlowMap(Collections.unmodifiableList(nodes), starts, (step, given) -> given);
    }

    /** The map of only some ways: from each step, those of its statuses that {@code followed} leaves. */
    FlowMap restricted(BiFunction<Step, StatusSet, StatusSet> followed) {
        return new FlowMap(nodes, starts, followed);
    }

    /** Every step, the first one first, and each before all that it leads to. A main line's steps stand together. */
    public List<Node> nodes() {
        return nodes;
    }

    /** The edges from a step: its status branches as they were added, its error branch, then the main line. */
    public List<Edge> edges(Node node) {
        return starts.containsKey(node.flow()) ? edges.get(position(node)) : List.of();
    }

    /** The edge that a status takes from a step, even one that the step does not declare; null if it ends the flow. */
    public @Nullable Edge edgeFor(Node node, int status) {
        for (Edge edge : edges(node)) {
            boolean takes = switch (edge.kind()) {
                case STATUS -> edge.status() == status;
                case ERROR -> Statuses.isError(status);
                case NEXT -> Statuses.isSuccess(status);
            };
            if (takes) {
                return edge;
            }
        }
        return null;
    }

    /** The statuses with which a step can be entered. */
    public StatusSet received(Node node) {
        return starts.containsKey(node.flow()) ? received[position(node)] : StatusSet.NONE;
    }

    public boolean isReachable(Node node) {
        return !received(node).isEmpty();
    }

    /** The statuses that can end the flow at a step. */
    public StatusSet ends(Node node) {
        return starts.containsKey(node.flow()) ? ends.get(position(node)) : StatusSet.NONE;
    }

    /** The statuses that can end the flow anywhere. */
    public StatusSet ends() {
        return allEnds;
    }

    private int position(Node node) {
        return Objects.requireNonNull(starts.get(node.flow())) + node.index();
    }

    private static StatusSet gives(Step step, StatusSet incoming) {
        Optional<Set<Integer>> declared = step.returns();
        StatusSet own =
                StatusSet.of(declared.orElse(step.branches().keySet())).plus(StatusSet.of(step.mappedStatus(500)));
        if (declared.isEmpty()) {
            return own.opened();
        }
        return step.keepsStatus() ? own.plus(incoming.map(step::mappedStatus)) : own;
    }

    /** Sends a step's statuses along its edges, and gives those that are left to end the flow. */
    private StatusSet distribute(Node node, StatusSet given) {
        Step step = node.step();
        List<Edge> out = new ArrayList<>(2);
        step.branches().forEach((status, branch) -> {
            StatusSet taking = given.contains(status) ? StatusSet.of(status) : StatusSet.NONE;
            out.add(new Edge(node, new Node(branch, 0), Kind.STATUS, status, taking));
        });
        StatusSet left =
                out.isEmpty() ? given : given.minus(StatusSet.of(step.branches().keySet()));
        Flow onError = step.errorBranch().orElse(null);
        if (onError != null) {
            StatusSet errors = left.errors();
            out.add(new Edge(node, new Node(onError, 0), Kind.ERROR, 0, errors));
            left = left.minus(errors);
        }
        if (node.index() + 1 < node.flow().steps().size()) {
            StatusSet successes = left.successes();
            out.add(new Edge(node, new Node(node.flow(), node.index() + 1), Kind.NEXT, 0, successes));
            left = left.minus(successes);
        }
        for (Edge edge : out) {
            int target = position(edge.to());
            received[target] = received[target].plus(edge.statuses());
        }
        edges.add(Collections.unmodifiableList(out));
        ends.add(left);
        return left;
    }

    /** Kahn's order, without recursion: branches may nest deeper than the stack. */
    private static List<Flow> inOrder(Flow root) {
        Map<Flow, Integer> waiting = new HashMap<>();
        Deque<Flow> queue = new ArrayDeque<>(List.of(root));
        while (!queue.isEmpty()) {
            forEachBranch(queue.remove(), branch -> {
                if (waiting.merge(branch, 1, Integer::sum) == 1) {
                    queue.add(branch);
                }
            });
        }
        List<Flow> flows = new ArrayList<>();
        queue.add(root);
        while (!queue.isEmpty()) {
            Flow flow = queue.remove();
            flows.add(flow);
            forEachBranch(flow, branch -> {
                if (waiting.merge(branch, -1, Integer::sum) == 0) {
                    queue.add(branch);
                }
            });
        }
        return flows;
    }

    private static void forEachBranch(Flow flow, Consumer<Flow> action) {
        for (Step step : flow.steps()) {
            if (!step.branches().isEmpty()) {
                step.branches().values().forEach(action);
            }
            step.errorBranch().ifPresent(action);
        }
    }
}
