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
    private static final int ENTRY_OVERHEAD = 160;
    private static final long MOST_BYTES = 32L << 20;

    private record Entry(String method, String path, Optional<Endpoint> endpoint) {
        long weight() {
            return ENTRY_OVERHEAD + 2L * (method.length() + path.length());
        }
    }

    private final AtomicReferenceArray<@Nullable Entry> slots;
    // Hints, read and written without care: a wrong one costs a miss.
    private final int[] storedHashes;
    private final int[] offeredHashes;
    private final long byteLimit;
    private final AtomicLong bytes = new AtomicLong();

    /** A cache that also stays within a sixteenth of the heap, and within 32 MiB. */
    public BoundedPathCache(int capacity) {
        this(capacity, Math.min(MOST_BYTES, Runtime.getRuntime().maxMemory() / 16));
    }

    BoundedPathCache(int capacity, long byteLimit) {
        this.slots = new AtomicReferenceArray<>(capacity);
        this.storedHashes = new int[capacity];
        this.offeredHashes = new int[capacity];
        this.byteLimit = byteLimit;
    }

    @Override
    public Optional<Endpoint> get(String method, String path) {
        int hash = hash(method, path);
        for (int way = 0; way < Math.min(WAYS, slots.length()); way++) {
            int slot = slot(hash, way);
            Entry entry = storedHashes[slot] == hash ? slots.get(slot) : null;
            if (entry != null && entry.path().equals(path) && entry.method().equals(method)) {
                return entry.endpoint();
            }
        }
        return Optional.empty();
    }

    @Override
    public void put(String method, String path, Endpoint endpoint) {
        Entry entry = new Entry(method, path, Optional.of(endpoint));
        if (slots.length() == 0 || entry.weight() > byteLimit / 64) {
            return;
        }
        int hash = hash(method, path);
        int chosen = freeSlot(hash);
        if ((chosen < 0 || bytes.get() + entry.weight() > byteLimit) && !wasOffered(hash)) {
            return;
        }
        ThreadLocalRandom random = ThreadLocalRandom.current();
        chosen = chosen < 0 ? slot(hash, random.nextInt(WAYS)) : chosen;
        storedHashes[chosen] = hash;
        long used = replace(chosen, entry);
        for (int i = random.nextInt(slots.length()); used > byteLimit; i = (i + 1) % slots.length()) {
            used = slots.get(i) == null ? bytes.get() : replace(i, null);
        }
    }

    private int freeSlot(int hash) {
        for (int way = 0; way < WAYS; way++) {
            if (slots.get(slot(hash, way)) == null) {
                return slot(hash, way);
            }
        }
        return -1;
    }

    private boolean wasOffered(int hash) {
        int slot = slot(hash, 0);
        boolean again = offeredHashes[slot] == hash;
        offeredHashes[slot] = hash;
        return again;
    }

    /** Gives the bytes in use afterwards. */
    private long replace(int slot, @Nullable Entry entry) {
        Entry old = slots.getAndSet(slot, entry);
        long change = (entry == null ? 0 : entry.weight()) - (old == null ? 0 : old.weight());
        return change == 0 ? bytes.get() : bytes.addAndGet(change);
    }

    private int slot(int hash, int way) {
        int slot = (int) ((Integer.toUnsignedLong(hash) * slots.length()) >>> 32) + way;
        return slot < slots.length() ? slot : slot % slots.length();
    }

    private static int hash(String method, String path) {
        return (31 * path.hashCode() + method.hashCode()) * 0x9E3779B9;
    }
}
