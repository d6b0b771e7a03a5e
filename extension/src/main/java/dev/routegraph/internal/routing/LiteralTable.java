package dev.routegraph.internal.routing;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A hash table that is asked with a range of a string, which saves a substring for every segment of every request. It is
 * filled at start-up, and only read after that.
 *
 * @param <V> the values' type
 */
final class LiteralTable<V> {
    private record Entry<V>(String key, int hash, V value) {}

    private @Nullable Entry<V>[] slots = newSlots(1);
    private int size;

    @SuppressWarnings("unchecked") // An array of a generic type cannot be made in another way.
    private static <V> @Nullable Entry<V>[] newSlots(int length) {
        return (@Nullable Entry<V>[]) new Entry<?>[length];
    }

    /** The value for {@code text[start, end)}, whose {@code String.hashCode} is {@code hash}. */
    @Nullable
    V get(String text, int start, int end, int hash) {
        int mask = slots.length - 1;
        for (int i = spread(hash) & mask; ; i = (i + 1) & mask) {
            Entry<V> entry = slots[i];
            if (entry == null) {
                return null;
            }
            if (entry.hash() == hash && entry.key().length() == end - start && text.startsWith(entry.key(), start)) {
                return entry.value();
            }
        }
    }

    V computeIfAbsent(String key, Supplier<V> create) {
        V value = get(key, 0, key.length(), key.hashCode());
        if (value != null) {
            return value;
        }
        if (++size * 2 > slots.length) {
            @Nullable Entry<V>[] old = slots;
            slots = newSlots(old.length * 4);
            for (Entry<V> entry : old) {
                if (entry != null) {
                    insert(entry);
                }
            }
        }
        Entry<V> entry = new Entry<>(key, key.hashCode(), create.get());
        insert(entry);
        return entry.value();
    }

    private void insert(Entry<V> entry) {
        int mask = slots.length - 1;
        int i = spread(entry.hash()) & mask;
        while (slots[i] != null) {
            i = (i + 1) & mask;
        }
        slots[i] = entry;
    }

    // Names such as v1, v2, v3 have neighbouring hashes, which would fill one run of slots.
    private static int spread(int hash) {
        return (hash * 0x9E3779B9) >>> 12;
    }
}
