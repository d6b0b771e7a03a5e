package dev.routegraph.internal.input;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Names and values in the order sent. Not thread-safe. */
public final class Fields extends TypedParams {
    private final Map<String, List<String>> values = new LinkedHashMap<>();

    /** Takes what one value is called in a message, as "query parameter". */
    public Fields(String kind) {
        super(kind);
    }

    public void add(String name, String value) {
        values.computeIfAbsent(name, key -> new ArrayList<>(1)).add(value);
    }

    @Override
    public List<String> all(String name) {
        return Collections.unmodifiableList(values.getOrDefault(name, List.of()));
    }

    @Override
    public Set<String> names() {
        return Collections.unmodifiableSet(values.keySet());
    }

    @Override
    public String toString() {
        return values.toString();
    }
}
