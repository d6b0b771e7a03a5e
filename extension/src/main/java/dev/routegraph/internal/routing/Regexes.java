package dev.routegraph.internal.routing;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;

/** Reads and rewrites the source of regular expressions, so that they can be joined and compared. */
final class Regexes {
    // Quotes, escapes and classes come first, so that a parenthesis inside one is passed over.
    private static final Pattern TOKEN = Pattern.compile(
            "\\\\Q.*?(?:\\\\E|\\z)|\\\\(?<reference>[1-9])|\\\\.|\\[\\^?]?(?:\\\\.|[^]\\\\])*]|\\{\\d+(?:,\\d*)?}"
                    + "|\\(\\?<(?<name>[a-zA-Z][a-zA-Z0-9]*)>|\\(\\?[<]?[:=!>]?|(?<open>\\()|.",
            Pattern.DOTALL);

    private Regexes() {}

    /** A dot also matches a line break, so that {@code %0A} cannot slip past a pattern. */
    static Pattern compile(String source) {
        try {
            return Pattern.compile(source, Pattern.DOTALL);
        } catch (PatternSyntaxException e) {
            throw new IllegalArgumentException(
                    "the regular expression \"" + source + "\" is malformed: " + e.getDescription() + " near index "
                            + e.getIndex() + ". Correct it.",
                    e);
        }
    }

    static int groupCount(String source) {
        return compile(source).matcher("").groupCount();
    }

    static String withoutAnchors(String source) {
        String rest = source.startsWith("^") ? source.substring(1) : source;
        return rest.endsWith("$") && !rest.endsWith("\\$") ? rest.substring(0, rest.length() - 1) : rest;
    }

    /** The number of each named group. */
    static Map<String, Integer> namedGroups(String source) {
        Map<String, Integer> groups = new LinkedHashMap<>();
        int number = 0;
        for (Matcher token = TOKEN.matcher(source); token.find(); ) {
            if (token.group("name") != null) {
                groups.put(token.group("name"), ++number);
            } else if (token.group("open") != null) {
                number++;
            }
        }
        return groups;
    }

    /** The source for a place after {@code offset} other groups: without names, and with back references moved. */
    static String relocated(String source, int offset) {
        String numbered = source;
        for (Map.Entry<String, Integer> group : namedGroups(source).entrySet()) {
            numbered = numbered.replace("\\k<" + group.getKey() + ">", "(?:\\" + group.getValue() + ")");
        }
        StringBuilder out = new StringBuilder();
        for (Matcher token = TOKEN.matcher(numbered); token.find(); ) {
            if (token.group("reference") != null) {
                out.append('\\').append(Integer.parseInt(token.group("reference")) + offset);
            } else {
                out.append(token.group("name") != null ? "(" : token.group());
            }
        }
        return out.toString();
    }

    /** The source for a place where other text may stand before or after it, whose anchors then mean its own ends. */
    static String anchoredWithin(String source, boolean isLast) {
        return TOKEN.matcher(source)
                .replaceAll(token -> Matcher.quoteReplacement(
                        switch (token.group()) {
                            case "^" -> "";
                            case "$" -> isLast ? "$" : "(?![^/])";
                            default -> token.group();
                        }));
    }

    static long slashCount(String source) {
        return TOKEN.matcher(source)
                .results()
                .filter(token -> token.group().matches("\\\\?/"))
                .count();
    }

    /** How many characters stand for themselves. */
    static int literalLength(String source) {
        return (int) TOKEN.matcher(source)
                .results()
                .map(token -> token.group())
                .filter(token -> token.length() == 1
                        ? "().*+?|^$".indexOf(token.charAt(0)) < 0
                        : token.length() == 2 && token.charAt(0) == '\\' && !Character.isLetterOrDigit(token.charAt(1)))
                .count();
    }
}
