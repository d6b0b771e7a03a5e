package dev.routegraph.internal.picture;

/** How wide text is drawn, in pixels. No font is at hand, so the guesses err on the wide side. */
final class TextWidth {
    private static final double TITLE_SIZE = 13;
    private static final double SMALL_SIZE = 11;
    private static final double MONOSPACE_EM = 0.61;
    private static final int FIRST_COMBINING_MARK = 0x300;
    private static final int FIRST_HANGUL = 0x1100;

    private TextWidth() {}

    /** A box's title, in a font with the measures of Helvetica. */
    static int title(String text) {
        return (int) Math.ceil(
                TITLE_SIZE * text.codePoints().mapToDouble(TextWidth::em).sum());
    }

    /** A diagram's heading, in a monospace font. */
    static int heading(String text) {
        return monospace(text, TITLE_SIZE);
    }

    /** A label or caption, in a small monospace font. */
    static int small(String text) {
        return monospace(text, SMALL_SIZE);
    }

    private static int monospace(String text, double size) {
        return (int) Math.ceil(size
                * text.codePoints()
                        .mapToDouble(c -> c < FIRST_COMBINING_MARK ? MONOSPACE_EM : em(c))
                        .sum());
    }

    private static double em(int c) {
        if (c >= FIRST_COMBINING_MARK) {
            return c >= FIRST_HANGUL ? 1.3 : 0.95;
        }
        if (" !'(),-./:;I[]fijlrt|{}".indexOf(c) >= 0) {
            return 0.35;
        }
        if ("%@MWmw".indexOf(c) >= 0 || (c > '~' && Character.isUpperCase(c))) {
            return 1.02;
        }
        return Character.isUpperCase(c) || c == '&' ? 0.78 : 0.6;
    }
}
