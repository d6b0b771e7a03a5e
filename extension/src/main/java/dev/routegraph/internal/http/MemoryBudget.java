package dev.routegraph.internal.http;

import dev.routegraph.StatusException;
import java.util.concurrent.atomic.AtomicLong;

/** The heap that all requests' bodies may take at once, so that a burst gets 503 and not an error of the JVM. Thread-safe. */
public final class MemoryBudget {
    // Small bodies never touch the shared counter, and are served however busy the large ones are.
    private static final long FREE_PER_REQUEST = 128 * 1024;
    private static final long STEP = 64 * 1024;

    private final long capacity;
    private final AtomicLong taken = new AtomicLong();

    MemoryBudget(long capacity) {
        this.capacity = capacity;
    }

    Account open() {
        return new Account();
    }

    /** One request's share. Not thread-safe. */
    public final class Account {
        private long used;
        private long held;

        /**
         * Accounts for heap that is about to be taken until the request ends.
         *
         * @throws StatusException 503 if other requests hold too much, or 413 if this one alone needs too much
         */
        public void reserve(long bytes) {
            long needed = used + bytes - FREE_PER_REQUEST;
            if (needed > held) {
                if (needed > capacity) {
                    release();
                    throw new StatusException(
                            413,
                            "Reading the body takes more than the " + capacity + " bytes of memory that there are for"
                                    + " bodies (" + Limits.MEMORY.key() + "). Send less.");
                }
                take(Math.min(capacity, needed + STEP) - held);
            }
            used += bytes;
        }

        private void take(long bytes) {
            // A refused request gives its share back in the same step, or all could be refused for each other's sake.
            long own = held;
            long before = taken.getAndUpdate(now -> now + bytes > capacity ? now - own : now + bytes);
            if (before + bytes > capacity) {
                held = 0;
                used = 0;
                throw StatusException.serviceUnavailable("Too many large bodies are being read at once ("
                                + Limits.MEMORY.key() + "). Try again shortly.")
                        .withHeader("Retry-After", "1");
            }
            held += bytes;
        }

        void release() {
            if (held > 0) {
                taken.addAndGet(-held);
            }
            held = 0;
            used = 0;
        }
    }
}
