package dev.routegraph.internal.types;

/** A client's value that does not fit its type. The message goes after a field's name: "must be a number". Immutable. */
public final class BadValue extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public BadValue(String reason) {
        super(reason, null, false, false);
    }

    public String reason() {
        return String.valueOf(getMessage());
    }
}
