package dev.routegraph.guards;

import java.util.Objects;

/** A rule's own status and message, in place of 400 and the usual reason. Immutable. */
record Refusal(int status, String message) {
    Refusal {
        Objects.requireNonNull(message, "The message of failWith is null");
        if (status < 400 || status > 999) {
            throw new IllegalArgumentException("failWith(" + status + ", \"" + message
                    + "\") would not be a failure. Use a status from 400 to 999.");
        }
    }
}
