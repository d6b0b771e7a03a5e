package dev.routegraph.internal.engine;

import dev.routegraph.StatusException;
import org.jspecify.annotations.Nullable;

/**
 * An exception that a request met.
 *
 * @param status what it stands for, after any {@code mapStatus}
 * @param earlier the one before it, as when an error handler fails too
 */
record Failure(
        Throwable error, String step, int status, @Nullable Failure earlier) {
    /** Whether it is a fault of the application, whose message is not meant for the client. */
    boolean isInternal() {
        return !(error instanceof StatusException known) || known.status() == 500;
    }
}
