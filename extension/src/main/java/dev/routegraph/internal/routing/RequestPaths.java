package dev.routegraph.internal.routing;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.routegraph.StatusException;
import dev.routegraph.internal.support.Percent;
import dev.routegraph.internal.support.Texts;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.util.regex.Pattern;

/** Turns a raw path into the form that is routed: decoded once, except for {@code %2F} and {@code %25}. Thread-safe. */
public final class RequestPaths {
    // Servers resolve these before they apply their security constraints, in all of these spellings.
    private static final Pattern DOT_SEGMENT = Pattern.compile("(?:/|\\\\|%2F)\\.\\.?(?:[/\\\\;]|%2F|\\z)");
    private static final Pattern PARAMETERS = Pattern.compile(";[^/]*");

    private RequestPaths() {}

    /**
     * Decodes a path whose characters up to U+00FF stand for bytes.
     *
     * @throws StatusException 400 for a broken escape, a NUL, or bytes that are not UTF-8
     */
    public static String decode(String raw) {
        for (int i = 0; i < raw.length(); i++) {
            char c = raw.charAt(i);
            if (c == '%' || c >= 0x80 || c == 0) {
                return decodeBytes(raw);
            }
        }
        return raw;
    }

    private static String decodeBytes(String raw) {
        String bytes = new String(Percent.rawBytes(raw), ISO_8859_1);
        ByteBuffer out = ByteBuffer.allocate(bytes.length());
        int i = 0;
        while (i < bytes.length()) {
            boolean escaped = bytes.charAt(i) == '%';
            int value = escaped ? Percent.escapeAt(bytes, i) : bytes.charAt(i);
            if (value <= 0) {
                throw refuse(raw, value < 0 ? "has a broken escape. Write a percent sign as %25." : "holds a NUL.");
            }
            if (escaped && (value == '/' || value == '%')) {
                out.put((value == '/' ? "%2F" : "%25").getBytes(US_ASCII));
            } else {
                out.put((byte) value);
            }
            i += escaped ? 3 : 1;
        }
        try {
            return UTF_8.newDecoder().decode(out.flip()).toString();
        } catch (CharacterCodingException e) {
            throw refuse(raw, "is not UTF-8. Encode it as UTF-8, and then with percent signs.");
        }
    }

    /** Decodes what {@link #decode} left, for a variable's value. */
    public static String decodeFully(String part) {
        return part.indexOf('%') < 0 ? part : part.replace("%2F", "/").replace("%25", "%");
    }

    /** Whether a decoded path has a {@code .} or {@code ..} segment. No route matches such a path. */
    public static boolean hasDotSegment(String path) {
        for (int dot = path.indexOf('.', 1); dot > 0; dot = path.indexOf('.', dot + 1)) {
            char before = path.charAt(dot - 1);
            if (before == '/' || before == '\\' || before == 'F') {
                return DOT_SEGMENT.matcher(path).find();
            }
        }
        return false;
    }

    /** Throws 400 for a decoded path with a dot segment. */
    public static void refuseDotSegments(String path) {
        if (hasDotSegment(path)) {
            throw refuse(path, "has a \".\" or \"..\" segment. Resolve it before sending.");
        }
    }

    /** A path as a servlet container sees it: without any {@code ;name=value}. */
    public static String withoutParameters(String raw) {
        return PARAMETERS.matcher(raw).replaceAll("");
    }

    /** The path with its trailing slash added or taken away. */
    public static String toggleTrailingSlash(String path) {
        return path.endsWith("/") ? path.substring(0, path.length() - 1) : path + "/";
    }

    public static StatusException refuse(String path, String reason) {
        return StatusException.badRequest("The path " + Texts.quote(path) + " " + reason);
    }
}
