package dev.routegraph.internal.routing;

import dev.routegraph.internal.support.BoundedText;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A node of the tree of template segments. A look-up walks the path in place, and allocates only for constrained and
 * mixed segments. It is filled at start-up, and only read after that.
 *
 * @param <T> what a look-up gives
 */
final class SegmentTree<T> {
    private record PatternChild<T>(Pattern pattern, SegmentTree<T> node) {}

    private final Methods<T> methods = new Methods<>();
    private final LiteralTable<SegmentTree<T>> literals = new LiteralTable<>();
    private List<PatternChild<T>> patterns = List.of();
    private @Nullable SegmentTree<T> variable;
    private @Nullable SegmentTree<T> rest;

    void add(List<Segment> segments, Methods.Ranked<T> entry) {
        SegmentTree<T> node = this;
        for (Segment segment : segments) {
            node = node.child(segment);
        }
        node.methods.add(entry);
    }

    private SegmentTree<T> child(Segment segment) {
        return switch (segment.kind()) {
            case LITERAL -> literals.computeIfAbsent(segment.text(), SegmentTree::new);
            case PATTERN -> patternChild(Objects.requireNonNull(segment.pattern()));
            case VARIABLE -> {
                variable = Objects.requireNonNullElseGet(variable, SegmentTree::new);
                yield variable;
            }
            case REST -> {
                rest = Objects.requireNonNullElseGet(rest, SegmentTree::new);
                yield rest;
            }
        };
    }

    private SegmentTree<T> patternChild(Pattern pattern) {
        for (PatternChild<T> child : patterns) {
            if (child.pattern().pattern().equals(pattern.pattern())) {
                return child.node();
            }
        }
        PatternChild<T> added = new PatternChild<>(pattern, new SegmentTree<>());
        patterns = new ArrayList<>(patterns);
        patterns.add(added);
        return added.node();
    }

    /**
     * The best entry for the part of the path from the slash at {@code slash}.
     *
     * @param seenMethods if not null, gets the methods of every match that is passed over
     */
    Methods.@Nullable Ranked<T> find(
            @Nullable String method, String path, int slash, @Nullable Set<String> seenMethods) {
        if (slash == path.length()) {
            if (seenMethods != null) {
                methods.addNamesTo(seenMethods);
            }
            return methods.find(method);
        }
        int start = slash + 1;
        int end = start;
        int hash = 0;
        for (char c; end < path.length() && (c = path.charAt(end)) != '/'; end++) {
            hash = 31 * hash + c;
        }
        SegmentTree<T> literal = literals.get(path, start, end, hash);
        Methods.Ranked<T> found = literal == null ? null : literal.find(method, path, end, seenMethods);
        if (found == null && end > start && !patterns.isEmpty()) {
            found = findByPattern(method, path, start, end, seenMethods);
        }
        if (found == null && end > start && variable != null) {
            found = variable.find(method, path, end, seenMethods);
        }
        return found == null && rest != null ? rest.find(method, path, path.length(), seenMethods) : found;
    }

    // Patterns rank alike, so it is their later segments that decide among them.
    private Methods.@Nullable Ranked<T> findByPattern(
            @Nullable String method, String path, int start, int end, @Nullable Set<String> seenMethods) {
        String segment = path.substring(start, end);
        Methods.Ranked<T> best = null;
        for (PatternChild<T> child : patterns) {
            if (BoundedText.match(child.pattern(), segment, Matcher::matches) != null) {
                Methods.Ranked<T> found = child.node().find(method, path, end, seenMethods);
                if (found != null && (best == null || found.rank() < best.rank())) {
                    best = found;
                }
            }
        }
        return best;
    }
}
