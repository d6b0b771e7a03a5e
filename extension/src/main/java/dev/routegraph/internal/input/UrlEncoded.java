package dev.routegraph.internal.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.routegraph.internal.http.Limits;
import dev.routegraph.internal.http.TextDecoder;
import dev.routegraph.internal.support.Percent;
import dev.routegraph.internal.support.Texts;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/** Parses queries and urlencoded forms, as the WHATWG URL standard does, but refusing what is not text. Thread-safe. */
public final class UrlEncoded {
    private UrlEncoded() {}

    /** Parses a raw query, whose characters up to U+00FF stand for bytes. */
    public static Fields query(@Nullable String raw, Limits limits) {
        Fields fields = new Fields("query parameter");
        if (raw != null) {
            parse(Percent.rawBytes(raw), UTF_8, limits, "query", fields);
        }
        return fields;
    }

    static void parse(byte[] bytes, Charset charset, Limits limits, String where, Fields into) {
        int count = 0;
        for (int start = 0; start < bytes.length; ) {
            int end = indexOf(bytes, '&', start, bytes.length);
            if (end > start) {
                limits.checkFields(++count, where);
                int equals = indexOf(bytes, '=', start, end);
                String name = decode(bytes, start, equals, charset, "A name in the " + where);
                String what = "The value of " + Texts.quote(name) + " in the " + where;
                into.add(name, decode(bytes, Math.min(equals + 1, end), end, charset, what));
            }
            start = end + 1;
        }
    }

    private static int indexOf(byte[] bytes, char wanted, int start, int end) {
        int i = start;
        while (i < end && bytes[i] != wanted) {
            i++;
        }
        return i;
    }

    private static String decode(byte[] bytes, int start, int end, Charset charset, String what) {
        byte[] out = new byte[end - start];
        int length = 0;
        int i = start;
        while (i < end) {
            byte b = bytes[i++];
            if (b == '%' && i + 1 < end && HexFormat.isHexDigit(bytes[i]) && HexFormat.isHexDigit(bytes[i + 1])) {
                out[length++] = (byte) (HexFormat.fromHexDigit(bytes[i]) << 4 | HexFormat.fromHexDigit(bytes[i + 1]));
                i += 2;
            } else {
                out[length++] = b == '+' ? (byte) ' ' : b;
            }
        }
        return TextDecoder.decode(Arrays.copyOf(out, length), charset, what);
    }
}
