package dev.routegraph.bench.support;

/** A reason why a figure cannot be taken or trusted. Its message is all that the user is shown. */
public final class BenchFailure extends RuntimeException {
    private static final long serialVersionUID = 1;

    public BenchFailure(String message) {
        super(message);
    }
}
