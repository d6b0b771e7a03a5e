package dev.routegraph.internal.routing;

import dev.routegraph.Graph;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The whole path of a route, compiled. Immutable. */
public sealed interface PathPattern permits TemplatePattern, RegexPattern {
    /**
     * Compiles the paths of nested graphs, outermost first.
     *
     * @throws IllegalArgumentException with the cause and remedy, if one is malformed
     */
    static PathPattern of(List<Graph> graphs) {
        for (Graph graph : graphs) {
            if (graph.isRegex()) {
                return RegexPattern.of(graphs);
            }
        }
        return TemplatePattern.of(graphs);
    }

    static IllegalArgumentException boundTwice(String name) {
        return new IllegalArgumentException("the variable \"" + name + "\" is bound twice in one path. Rename one.");
    }

    /** The names of its variables. */
    List<String> variables();

    /** The values of {@link #variables} in a path that matches. One that took no part is null. */
    @Nullable
    String[] bind(String path);

    /** Equal for patterns that differ only in their variables' names. */
    String shape();

    /** How much of it is fixed text. */
    int literalLength();

    /** How many segments it has, a trailing slash or rest aside. For a regular expression, its slashes tell. */
    long depth();

    /** Patterns that together match this one's paths and all below them, with the same variables. */
    List<PathPattern> andBelow();
}
