package dev.routegraph;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/** Builds the immutable lists of the model. */
final class Lists {
    private Lists() {}

    static <T> List<T> concat(List<T> first, List<T> second) {
        if (first.isEmpty() || second.isEmpty()) {
            return List.copyOf(first.isEmpty() ? second : first);
        }
        List<T> all = new ArrayList<>(first);
        all.addAll(second);
        return List.copyOf(all);
    }

    static <T> List<T> changeLast(List<T> list, UnaryOperator<T> change) {
        int last = list.size() - 1;
        return concat(list.subList(0, last), List.of(change.apply(list.get(last))));
    }
}
