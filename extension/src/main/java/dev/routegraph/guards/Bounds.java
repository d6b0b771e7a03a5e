package dev.routegraph.guards;

import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A lower bound, an upper bound or both, each included, with their JSON Schema keywords. Immutable. */
record Bounds<M extends Comparable<M>>(String leastKeyword, @Nullable M least, String mostKeyword, @Nullable M most) {
    boolean isEmpty() {
        return least != null && !contain(least);
    }

    boolean contain(M value) {
        return (least == null || value.compareTo(least) >= 0) && (most == null || value.compareTo(most) <= 0);
    }

    Map<String, Object> keywords() {
        Map<String, Object> keywords = new LinkedHashMap<>();
        if (least != null) {
            keywords.put(leastKeyword, least);
        }
        if (most != null) {
            keywords.put(mostKeyword, most);
        }
        return keywords;
    }
}
