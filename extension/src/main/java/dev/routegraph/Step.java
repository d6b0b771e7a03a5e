package dev.routegraph;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A read-only view of one action of a {@link Flow}, or of one hook or middleware of a {@link Graph}, with what was
 * declared about it. Exactly one of {@link #action}, {@link #hook} and {@link #middleware} is not null. Immutable.
 */
public final class Step {
    private final String name;
    private final @Nullable Action action;
    private final @Nullable Hook hook;
    private final @Nullable Middleware middleware;
    private final StepFacts facts;
    private final StepEdges edges;

    private Step(
            String name,
            @Nullable Action action,
            @Nullable Hook hook,
            @Nullable Middleware middleware,
            StepFacts facts,
            StepEdges edges) {
        this.name = Objects.requireNonNull(name, "A step's name is null");
        this.action = action;
        this.hook = hook;
        this.middleware = middleware;
        this.facts = facts;
        this.edges = edges;
    }

    static Step ofAction(String name, Action action) {
        return new Step(name, action, null, null, StepFacts.NONE, StepEdges.NONE);
    }

    static Step ofHook(String name, Hook hook) {
        return new Step(name, null, hook, null, StepFacts.NONE, StepEdges.NONE);
    }

    static Step ofMiddleware(Middleware middleware) {
        return new Step(Places.nameOf(middleware), null, null, middleware, StepFacts.NONE, StepEdges.NONE);
    }

    Step renamed(String newName) {
        return new Step(newName, action, hook, middleware, facts, edges);
    }

    Step withFacts(UnaryOperator<StepFacts> change) {
        return new Step(name, action, hook, middleware, change.apply(facts), edges);
    }

    Step withEdges(UnaryOperator<StepEdges> change) {
        return new Step(name, action, hook, middleware, facts, change.apply(edges));
    }

    /** The name that was given, or else the class's name, or the file and line of a lambda. */
    public String name() {
        return name;
    }

    /** The action, if this is a step of a flow. */
    public @Nullable Action action() {
        return action;
    }

    /** The hook, if this is one. */
    public @Nullable Hook hook() {
        return hook;
    }

    /** The middleware, if this is one. */
    public @Nullable Middleware middleware() {
        return middleware;
    }

    /** The branches for single statuses, in the order added. */
    public Map<Integer, Flow> branches() {
        return edges.branches();
    }

    /** The branch for every error that has none of its own. */
    public Optional<Flow> errorBranch() {
        return Optional.ofNullable(edges.onError());
    }

    /** The branch that a status takes. With none, 2xx goes on along the main line, and any other ends the flow. */
    public @Nullable Flow branchFor(int status) {
        return edges.branchFor(status);
    }

    /** What a status of the action becomes through {@link Flow#mapStatus}. */
    public int mappedStatus(int status) {
        return edges.mapped(status);
    }

    /** The complete list of statuses, already mapped and 500 aside, if one was declared. For a hook, its stops. */
    public Optional<Set<Integer>> returns() {
        List<Integer> declared = facts.returns();
        if (declared == null) {
            return Optional.empty();
        }
        Set<Integer> mapped = new TreeSet<>();
        for (int status : declared) {
            mapped.add(edges.mapped(status));
        }
        return Optional.of(Collections.unmodifiableSet(mapped));
    }

    /** Whether it can also return the status that it received, as {@link Flow#keepsStatus} declares. */
    public boolean keepsStatus() {
        return facts.keepsStatus();
    }

    /** The path variables that it needs. */
    public List<String> neededVariables() {
        return facts.needs().variables();
    }

    /** The keys that it needs. */
    public List<Key<?>> neededKeys() {
        return facts.needs().keys();
    }

    /** The path variables that it sets when it succeeds. */
    public List<String> providedVariables() {
        return facts.provides().variables();
    }

    /** The keys that it sets when it succeeds. */
    public List<Key<?>> providedKeys() {
        return facts.provides().keys();
    }

    /** What it adds to the OpenAPI operation of a route with this method, as JSON texts. */
    public List<String> openApi(String method) {
        return facts.openApi().stream().map(part -> part.apply(method)).toList();
    }

    @Override
    public String toString() {
        return name;
    }
}
