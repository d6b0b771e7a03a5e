package dev.routegraph.internal.routing;

import dev.routegraph.Endpoint;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What is served at one pattern, by method. It is filled at start-up, and only read after that.
 *
 * @param <T> what a look-up gives
 */
final class Methods<T> {
    /** A value with its place in the order of precedence; the lower rank wins. */
    record Ranked<T>(String method, int rank, T value) {}

    // Most patterns have one method or two, for which this list is a single object.
    private List<Ranked<T>> entries = List.of();

    void add(Ranked<T> entry) {
        List<Ranked<T>> more = new ArrayList<>(entries);
        more.add(entry);
        entries = List.copyOf(more);
    }

    /** The entry for a method; with a null method, the first of any. GET also serves HEAD. */
    @Nullable
    Ranked<T> find(@Nullable String method) {
        if (method == null) {
            return entries.isEmpty() ? null : entries.get(0);
        }
        Ranked<T> found = exactly(method);
        if (found == null && method.equals("HEAD")) {
            found = exactly("GET");
        }
        return found != null ? found : exactly(Endpoint.ANY_METHOD);
    }

    private @Nullable Ranked<T> exactly(String method) {
        for (int i = 0; i < entries.size(); i++) {
            if (entries.get(i).method().equals(method)) {
                return entries.get(i);
            }
        }
        return null;
    }

    void addNamesTo(Set<String> names) {
        entries.forEach(entry -> names.add(entry.method()));
    }
}
