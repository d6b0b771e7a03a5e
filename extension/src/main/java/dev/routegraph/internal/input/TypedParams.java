package dev.routegraph.internal.input;

import dev.routegraph.Params;
import java.util.List;
import java.util.Optional;

/** Gives any {@link Params} its typed access. Not thread-safe. */
public abstract class TypedParams implements Params {
    private final String kind;

    /** Takes what one value is called in a message, as "query parameter". */
    protected TypedParams(String kind) {
        this.kind = kind;
    }

    @Override
    public Optional<String> first(String name) {
        List<String> values = all(name);
        return values.isEmpty() ? Optional.empty() : Optional.of(values.get(0));
    }

    @Override
    public final <T> T get(String name, Class<T> type) {
        return Conversions.required(kind, name, first(name), type);
    }

    @Override
    public final <T> T get(String name, Class<T> type, T defaultValue) {
        return Conversions.optional(kind, name, first(name), type).orElse(defaultValue);
    }
}
