package dev.routegraph.testing;

import dev.routegraph.internal.support.MediaType;

/** What one {@code Set-Cookie} header tells a browser. Immutable. */
record SetCookie(String name, String value, boolean deletes) {
    static SetCookie parse(String header) {
        String[] pair = header.split(";", 2)[0].split("=", 2);
        String maxAge = MediaType.parse(header).parameters().getOrDefault("max-age", "");
        return new SetCookie(pair[0].strip(), pair.length == 2 ? pair[1].strip() : "", maxAge.matches("0+|-\\d+"));
    }
}
