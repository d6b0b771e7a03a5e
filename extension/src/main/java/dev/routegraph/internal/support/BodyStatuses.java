package dev.routegraph.internal.support;

import java.util.stream.IntStream;

/** The statuses with which reading a body can fail, for the {@code returns} of steps that read one. Thread-safe. */
public final class BodyStatuses {
    private BodyStatuses() {}

    /** Those for a malformed, stalled, too large or mistyped body and for a busy server, with the step's own. */
    public static int[] and(int... own) {
        return IntStream.concat(IntStream.of(400, 408, 413, 415, 503), IntStream.of(own))
                .toArray();
    }
}
