package dev.routegraph;

import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** What a {@link Hook} decides. Immutable. */
public final class Verdict {
    private static final Verdict PROCEED = new Verdict(OptionalInt.empty());

    private final OptionalInt status;

    private Verdict(OptionalInt status) {
        this.status = status;
    }

    /** Lets the request go on. */
    public static Verdict proceed() {
        return PROCEED;
    }

    /** Ends the request with this status and whatever the hook wrote. */
    public static Verdict stop(int status) {
        return new Verdict(OptionalInt.of(status));
    }

    /** The status to stop with; empty if the request goes on. */
    public OptionalInt status() {
        return status;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Verdict verdict && status.equals(verdict.status);
    }

    @Override
    public int hashCode() {
        return status.hashCode();
    }

    @Override
    public String toString() {
        return status.isPresent() ? "stop(" + status.getAsInt() + ")" : "proceed";
    }
}
