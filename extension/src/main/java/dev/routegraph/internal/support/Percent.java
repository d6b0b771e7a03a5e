package dev.routegraph.internal.support;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.HexFormat;

/** Percent-encoding, as UTF-8. Thread-safe. */
public final class Percent {
    private static final HexFormat HEX = HexFormat.of().withUpperCase();

    private Percent() {}

    /** Encodes all but letters, digits and {@code -._~}: safe as a path segment, or a query's name or value. */
    public static String encode(String text) {
        return encode(text, "");
    }

    /** Encodes all but letters, digits, {@code -._~} and the given ASCII characters. */
    public static String encode(String text, String alsoKept) {
        return encode(text.getBytes(UTF_8), alsoKept);
    }

    private static String encode(byte[] bytes, String alsoKept) {
        StringBuilder out = new StringBuilder(bytes.length);
        for (byte b : bytes) {
            if (b > 0 && (Character.isLetterOrDigit(b) || "-._~".indexOf(b) >= 0 || alsoKept.indexOf(b) >= 0)) {
                out.append((char) b);
            } else {
                HEX.toHexDigits(out.append('%'), b);
            }
        }
        return out.toString();
    }

    /** Encodes a path in the form of {@code Request.path()}, whose slashes and escapes stay. */
    public static String encodePath(String path) {
        return encode(path, "/%!$&'()*+,=:@");
    }

    /** The bytes of raw text from a host, where a character up to U+00FF is a byte unless the host decoded UTF-8. */
    public static byte[] rawBytes(String raw) {
        return raw.getBytes(raw.chars().anyMatch(c -> c > 0xFF) ? UTF_8 : ISO_8859_1);
    }

    /** Makes a raw path or query fit for a header: its escapes stay, and bytes outside ASCII become escapes. */
    public static String encodeRaw(String raw) {
        return encode(rawBytes(raw), "%/?!$&'()*+,;=:@[]{}|^");
    }

    /** The byte that the escape at this index stands for, or -1 if there is no well-formed one. */
    public static int escapeAt(CharSequence text, int index) {
        boolean wellFormed = index + 2 < text.length()
                && text.charAt(index) == '%'
                && HexFormat.isHexDigit(text.charAt(index + 1))
                && HexFormat.isHexDigit(text.charAt(index + 2));
        return wellFormed ? HexFormat.fromHexDigits(text, index + 1, index + 3) : -1;
    }
}
