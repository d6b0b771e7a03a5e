package dev.routegraph.internal.routing;

import dev.routegraph.Endpoint;
import dev.routegraph.PathCache;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/**
 * The default path cache: bounded in entries and in bytes, and free of locks. A path can stand in one of a few slots
 * that its hash picks, and where that means evicting, it must have been offered twice: paths that never come
 * again cost next to nothing, and displace none that do. Thread-safe.
 */
public final class BoundedPathCache implements PathCache {
    private static final int WAYS = 4;
    private static final int EMPTY = 0;
    private static final int ENTRY_OVERHEAD = 160;
    private static final long MOST_BYTES = 32L << 20;

    private record Entry(String method, String path, Optional<Endpoint> endpoint) {
        long weight() {
            return weightOf(method, path);
        }
    }

    private final AtomicReferenceArray<@Nullable Entry> slots;
    // For each slot, the hash of the path in it and of the one last offered: side by side, so that a new path reads
    // memory in one place. They are read and written without care: a wrong one costs a miss.
    private final int[] hints;
    private final long byteLimit;
    private final AtomicLong bytes = new AtomicLong();

    /** A cache that also stays within a sixteenth of the heap, and within 32 MiB. */
    public BoundedPathCache(int capacity) {
        this(capacity, Math.min(MOST_BYTES, Runtime.getRuntime().maxMemory() / 16));
    }

    BoundedPathCache(int capacity, long byteLimit) {
        this.slots = new AtomicReferenceArray<>(capacity);
        this.hints = new int[2 * capacity];
        this.byteLimit = byteLimit;
    }

    @Override
    public Optional<Endpoint> get(String method, String path) {
        int hash = hash(method, path);
        for (int way = 0; way < Math.min(WAYS, slots.length()); way++) {
            int slot = slot(hash, way);
            Entry entry = hints[stored(slot)] == hash ? slots.get(slot) : null;
            if (entry != null && entry.path().equals(path) && entry.method().equals(method)) {
                return entry.endpoint();
            }
        }
        return Optional.empty();
    }

    @Override
    public void put(String method, String path, Endpoint endpoint) {
        long weight = weightOf(method, path);
        if (slots.length() == 0 || weight > byteLimit / 64) {
            return;
        }
        int hash = hash(method, path);
        int chosen = freeSlot(hash);
        if ((chosen < 0 || bytes.get() + weight > byteLimit) && !wasOffered(hash)) {
            return;
        }
        ThreadLocalRandom random = ThreadLocalRandom.current();
        chosen = chosen < 0 ? slot(hash, random.nextInt(WAYS)) : chosen;
        long used = replace(chosen, new Entry(method, path, Optional.of(endpoint)), hash);
        for (int i = random.nextInt(slots.length()); used > byteLimit; i = (i + 1) % slots.length()) {
            used = slots.get(i) == null ? bytes.get() : replace(i, null, EMPTY);
        }
    }

    private int freeSlot(int hash) {
        for (int way = 0; way < WAYS; way++) {
            if (hints[stored(slot(hash, way))] == EMPTY) {
                return slot(hash, way);
            }
        }
        return -1;
    }

    private boolean wasOffered(int hash) {
        int offered = stored(slot(hash, 0)) + 1;
        boolean again = hints[offered] == hash;
        hints[offered] = hash;
        return again;
    }

    /** Gives the bytes in use afterwards. */
    private long replace(int slot, @Nullable Entry entry, int hash) {
        hints[stored(slot)] = hash;
        Entry old = slots.getAndSet(slot, entry);
        long change = (entry == null ? 0 : entry.weight()) - (old == null ? 0 : old.weight());
        return change == 0 ? bytes.get() : bytes.addAndGet(change);
    }

    private int slot(int hash, int way) {
        int slot = (int) ((Integer.toUnsignedLong(hash) * slots.length()) >>> 32) + way;
        return slot < slots.length() ? slot : slot % slots.length();
    }

    private static int stored(int slot) {
        return 2 * slot;
    }

    private static long weightOf(String method, String path) {
        return ENTRY_OVERHEAD + 2L * (method.length() + path.length());
    }

    /** Never {@link #EMPTY}. */
    private static int hash(String method, String path) {
        return ((31 * path.hashCode() + method.hashCode()) * 0x9E3779B9) | 1;
    }
}
