package dev.routegraph;

import java.util.Objects;

/**
 * Names a value that one step of a request hands to later ones, through {@link Request#put} and {@link Request#get}.
 * Keys compare by identity, so keep each in a constant. Immutable.
 *
 * @param <T> the value's type
 */
@SuppressWarnings("UnusedTypeParameter") // It ties the types of Request.put and Request.get together.
public final class Key<T> {
    private final String name;

    private Key(String name) {
        this.name = name;
    }

    /** A new key. The name appears in messages and pictures only. */
    public static <T> Key<T> of(String name) {
        return new Key<>(Objects.requireNonNull(name, "A key needs a name"));
    }

    /** The key's name. */
    @Override
    public String toString() {
        return name;
    }
}
