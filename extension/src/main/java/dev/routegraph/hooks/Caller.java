package dev.routegraph.hooks;

import java.security.Principal;

/** The principal that an authentication hook found. Immutable. */
record Caller(String name) implements Principal {
    @Override
    public String getName() {
        return name;
    }

    @Override
    public String toString() {
        return name;
    }
}
