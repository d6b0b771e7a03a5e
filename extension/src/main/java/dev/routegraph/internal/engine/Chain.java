package dev.routegraph.internal.engine;

import static java.lang.invoke.MethodType.methodType;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.UndeclaredThrowableException;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * Hooks and actions that run in a row, until one does not pass. Thread-safe.
 *
 * <p>A loop over them has one call site for all of an application's steps, so each call is an indirect jump: 15 ns where
 * the processor may not predict those. A chain that is used often is therefore joined into method handles. The JVM
 * compiles each busy handle on its own with its links as constants, and calls their steps directly.
 */
final class Chain {
    // High, since a handle takes the JIT tens of milliseconds, and saves tens of nanoseconds a run.
    static final int RUNS_BEFORE_JOINING = 100_000;
    // The JIT stops inlining at a fixed size, which many more links in one handle would reach.
    static final int LINKS_IN_A_HANDLE = 8;
    static final int MOST_HANDLES = 512;

    private static final MethodHandle[] NOT_JOINED = new MethodHandle[0];

    /** Must be a record, since the JIT takes only a record's fields for constants. It never throws. */
    interface Link {
        boolean passes(Exchange exchange);
    }

    /** Makes the chains of one engine. Each handle costs a class and its compiled code, so they share a bound. */
    static final class Maker {
        private final int runsBeforeJoining;
        private final AtomicInteger handlesLeft;

        Maker(int runsBeforeJoining, int mostHandles) {
            this.runsBeforeJoining = runsBeforeJoining;
            this.handlesLeft = new AtomicInteger(mostHandles);
        }

        Chain of(List<? extends Link> links) {
            return new Chain(links.toArray(new Link[0]), this);
        }

        private boolean take(int handles) {
            return handlesLeft.getAndUpdate(left -> left < handles ? left : left - handles) >= handles;
        }
    }

    private final Link[] links;
    private final Maker maker;
    private volatile MethodHandle[] handles = NOT_JOINED;
    // Counted without care: a lost count only delays the joining.
    private int runsLeft;

    private Chain(Link[] links, Maker maker) {
        this.links = links;
        this.maker = maker;
        // Calling a handle is itself an indirect jump, so one link has nothing to gain.
        this.runsLeft = links.length > 1 ? maker.runsBeforeJoining : 0;
    }

    /** Gives whether every link passed. */
    boolean run(Exchange exchange) {
        MethodHandle[] joined = handles;
        if (joined.length > 0) {
            return runJoined(joined, exchange);
        }
        if (runsLeft > 0 && --runsLeft <= 0) {
            join();
        }
        for (Link link : links) {
            if (!link.passes(exchange)) {
                return false;
            }
        }
        return true;
    }

    private static boolean runJoined(MethodHandle[] joined, Exchange exchange) {
        try {
            for (MethodHandle handle : joined) {
                if (!(boolean) handle.invokeExact(exchange)) {
                    return false;
                }
            }
            return true;
        } catch (RuntimeException | Error e) {
            throw e;
        } catch (Throwable e) {
            throw new UndeclaredThrowableException(e);
        }
    }

    private synchronized void join() {
        int count = (links.length + LINKS_IN_A_HANDLE - 1) / LINKS_IN_A_HANDLE;
        if (handles.length == 0 && maker.take(count)) {
            MethodHandle[] joined = new MethodHandle[count];
            Arrays.setAll(joined, i -> Handles.of(links, i * LINKS_IN_A_HANDLE));
            handles = joined;
        }
    }

    /** A class of its own, so that start-up does not pay for the look-ups. */
    private static final class Handles {
        private static final MethodHandle PASSES = findPasses();
        private static final MethodHandle STOP = MethodHandles.empty(methodType(boolean.class, Exchange.class));

        static MethodHandle of(Link[] links, int first) {
            int last = Math.min(links.length, first + LINKS_IN_A_HANDLE) - 1;
            MethodHandle handle = PASSES.bindTo(links[last]);
            for (int i = last - 1; i >= first; i--) {
                handle = MethodHandles.guardWithTest(PASSES.bindTo(links[i]), handle, STOP);
            }
            return handle;
        }

        private static MethodHandle findPasses() {
            try {
                return MethodHandles.lookup()
                        .findVirtual(Link.class, "passes", methodType(boolean.class, Exchange.class));
            } catch (ReflectiveOperationException e) {
                throw new LinkageError("Link.passes was renamed", e);
            }
        }
    }
}
