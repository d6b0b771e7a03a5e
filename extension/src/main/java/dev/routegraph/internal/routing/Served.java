package dev.routegraph.internal.routing;

import dev.routegraph.Endpoint;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What one pattern serves for one method, and through {@code next} for its others. Immutable.
 *
 * @param <T> what a look-up gives
 * @param rank its place in the order of precedence; the lower wins
 */
record Served<T>(String method, int rank, T value, @Nullable Served<T> next) {
    /** These, and then one more. */
    Served<T> and(Served<T> last) {
        return new Served<>(method, rank, value, next == null ? last : next.and(last));
    }

    /** The one for a method; with a null method, the first of any. GET also serves HEAD. */
    @Nullable
    Served<T> find(@Nullable String wanted) {
        if (wanted == null) {
            return this;
        }
        Served<T> found = exactly(wanted);
        if (found == null && wanted.equals("HEAD")) {
            found = exactly("GET");
        }
        return found != null ? found : exactly(Endpoint.ANY_METHOD);
    }

    private @Nullable Served<T> exactly(String wanted) {
        Served<T> served = this;
        while (served != null && !served.method.equals(wanted)) {
            served = served.next;
        }
        return served;
    }

    void addMethodsTo(Set<String> methods) {
        for (Served<T> served = this; served != null; served = served.next) {
            methods.add(served.method);
        }
    }
}
