package dev.routegraph.internal.support;

/** Puts users' text into pages and messages. Thread-safe. */
public final class Texts {
    private static final int LONGEST_QUOTE = 100;

    private Texts() {}

    /** Escapes text for HTML or XML, in content or in a quoted attribute. */
    public static String escapeHtml(String text) {
        return text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;")
                .replace("'", "&#39;");
    }

    /** Quotes a client's value for a message, cut short so that the answer stays small. */
    public static String quote(String text) {
        return '"' + shorten(text, LONGEST_QUOTE) + '"';
    }

    public static String shorten(String text, int length) {
        if (text.length() <= length) {
            return text;
        }
        return text.substring(0, Character.isHighSurrogate(text.charAt(length - 1)) ? length - 1 : length) + "...";
    }
}
