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
 * <p>In a large tree each object on the way is a miss in the processor's cache. So the literal children are themselves the
 * entries of their parent's hash table, and a node has no object for what it lacks.
 *
 * @param <T> what a look-up gives
 */
final class SegmentTree<T> {
    private record PatternChild<T>(Pattern pattern, SegmentTree<T> node) {}

    private final String literal;
    private final int literalHash;
    private @Nullable SegmentTree<T> @Nullable [] literals;
    private int literalCount;
    private @Nullable List<PatternChild<T>> patterns;
    private @Nullable SegmentTree<T> variable;
    private @Nullable SegmentTree<T> rest;
    private @Nullable Served<T> served;

    SegmentTree() {
        this("");
    }

    private SegmentTree(String literal) {
        this.literal = literal;
        this.literalHash = literal.hashCode();
    }

    void add(List<Segment> segments, Served<T> entry) {
        SegmentTree<T> node = this;
        for (Segment segment : segments) {
            node = node.child(segment);
        }
        node.served = node.served == null ? entry : node.served.and(entry);
    }

    private SegmentTree<T> child(Segment segment) {
        return switch (segment.kind()) {
            case LITERAL -> literalChild(segment.text());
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

    private SegmentTree<T> literalChild(String text) {
        if (literals == null || 2 * literalCount >= literals.length) {
            literals = enlarged(literals);
        }
        int slot = slot(literals, text, 0, text.length(), text.hashCode());
        SegmentTree<T> child = literals[slot];
        if (child == null) {
            // Names such as "items" come again all over a tree, and one copy stays in the cache.
            child = new SegmentTree<>(text.intern());
            literals[slot] = child;
            literalCount++;
        }
        return child;
    }

    @SuppressWarnings("unchecked") // An array of a generic type cannot be made in another way.
    private static <T> @Nullable SegmentTree<T>[] enlarged(@Nullable SegmentTree<T> @Nullable [] old) {
        @Nullable
        SegmentTree<T>[] table = (@Nullable SegmentTree<T>[]) new SegmentTree<?>[old == null ? 4 : 2 * old.length];
        for (int i = 0; old != null && i < old.length; i++) {
            SegmentTree<T> node = old[i];
            if (node != null) {
                table[slot(table, node.literal, 0, node.literal.length(), node.literalHash)] = node;
            }
        }
        return table;
    }

    /** Where {@code text[start, end)}, whose {@code String.hashCode} is {@code hash}, stands or would stand. */
    private static <T> int slot(@Nullable SegmentTree<T>[] table, String text, int start, int end, int hash) {
        int mask = table.length - 1;
        // Names such as v1, v2, v3 have neighbouring hashes, which would fill one run of slots.
        for (int i = (hash * 0x9E3779B9) >>> Integer.numberOfLeadingZeros(mask); ; i = (i + 1) & mask) {
            SegmentTree<T> node = table[i];
            if (node == null
                    || (node.literalHash == hash
                            && node.literal.length() == end - start
                            && text.startsWith(node.literal, start))) {
                return i;
            }
        }
    }

    private SegmentTree<T> patternChild(Pattern pattern) {
        if (patterns == null) {
            patterns = new ArrayList<>();
        }
        for (PatternChild<T> child : patterns) {
            if (child.pattern().pattern().equals(pattern.pattern())) {
                return child.node();
            }
        }
        PatternChild<T> added = new PatternChild<>(pattern, new SegmentTree<>());
        patterns.add(added);
        return added.node();
    }

    /**
     * The best entry for the part of the path from the slash at {@code slash}.
     *
     * @param seenMethods if not null, gets the methods of every match that is passed over
     */
    @Nullable
    Served<T> find(@Nullable String method, String path, int slash, @Nullable Set<String> seenMethods) {
        if (slash == path.length()) {
            if (served != null && seenMethods != null) {
                served.addMethodsTo(seenMethods);
            }
            return served == null ? null : served.find(method);
        }
        int start = slash + 1;
        int end = start;
        Served<T> found = null;
        if (literals == null) {
            end = path.indexOf('/', start);
            end = end < 0 ? path.length() : end;
        } else {
            int hash = 0;
            for (char c; end < path.length() && (c = path.charAt(end)) != '/'; end++) {
                hash = 31 * hash + c;
            }
            SegmentTree<T> child = literals[slot(literals, path, start, end, hash)];
            found = child == null ? null : child.find(method, path, end, seenMethods);
        }
        if (found == null && end > start && patterns != null) {
            found = findByPattern(patterns, method, path, start, end, seenMethods);
        }
        if (found == null && end > start && variable != null) {
            found = variable.find(method, path, end, seenMethods);
        }
        return found == null && rest != null ? rest.find(method, path, path.length(), seenMethods) : found;
    }

    // Patterns rank alike, so it is their later segments that decide among them.
    private static <T> @Nullable Served<T> findByPattern(
            List<PatternChild<T>> children,
            @Nullable String method,
            String path,
            int start,
            int end,
            @Nullable Set<String> seenMethods) {
        String segment = path.substring(start, end);
        Served<T> best = null;
        for (PatternChild<T> child : children) {
            if (BoundedText.match(child.pattern(), segment, Matcher::matches) != null) {
                Served<T> found = child.node().find(method, path, end, seenMethods);
                if (found != null && (best == null || found.rank() < best.rank())) {
                    best = found;
                }
            }
        }
        return best;
    }
}
