package dev.routegraph;

import org.jspecify.annotations.Nullable;

/** One method of a graph, as it was declared. */
record Handler(
        Kind kind,
        String method,
        Flow flow,
        String place,
        @Nullable String summary) {
    enum Kind {
        ROUTE,
        FALLBACK,
        REMOVAL
    }

    Handler summarized(String text) {
        return new Handler(kind, method, flow, place, text);
    }
}
