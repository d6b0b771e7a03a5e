package dev.routegraph.internal.routing;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Finds the nearest of many patterns that each stand for their own paths and all below: the one with most segments, and
 * among those the usual best. Immutable.
 *
 * @param <T> what a look-up gives
 */
public final class PrefixIndex<T> {
    private final List<PathIndex<T>> deepestFirst;

    public PrefixIndex(List<PathIndex.Entry<T>> entries) {
        Map<Long, List<PathIndex.Entry<T>>> byDepth = new TreeMap<>(Comparator.reverseOrder());
        for (PathIndex.Entry<T> entry : entries) {
            for (PathPattern pattern : entry.pattern().andBelow()) {
                byDepth.computeIfAbsent(entry.pattern().depth(), depth -> new ArrayList<>())
                        .add(new PathIndex.Entry<>(
                                pattern, entry.method(), entry.template(), entry.priority(), entry.value()));
            }
        }
        this.deepestFirst = byDepth.values().stream().map(PathIndex::new).toList();
    }

    public @Nullable T find(String path) {
        for (PathIndex<T> index : deepestFirst) {
            T found = index.find(null, path);
            if (found != null) {
                return found;
            }
        }
        return null;
    }
}
