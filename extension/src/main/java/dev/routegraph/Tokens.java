package dev.routegraph;

import java.util.regex.Pattern;

/** Checks the names that HTTP calls tokens. */
final class Tokens {
    private static final Pattern TOKEN = Pattern.compile("[\\w!#$%&'*+.^`|~-]+");

    private Tokens() {}

    static String require(String text, String what) {
        if (!TOKEN.matcher(text).matches()) {
            throw new IllegalArgumentException(
                    "\"" + text + "\" is not a valid " + what + ". Use letters, digits, \"-\" and \"_\".");
        }
        return text;
    }
}
