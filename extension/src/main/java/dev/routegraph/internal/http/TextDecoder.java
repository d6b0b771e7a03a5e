package dev.routegraph.internal.http;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.routegraph.StatusException;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** Decodes clients' bytes, and refuses those that are not what they claim to be. Thread-safe. */
public final class TextDecoder {
    private static final Charset UTF_32BE = Charset.forName("UTF-32BE");
    private static final Charset UTF_32LE = Charset.forName("UTF-32LE");

    // The mark of UTF-32LE starts with that of UTF-16LE.
    private static final List<Charset> MARKED = List.of(UTF_8, UTF_32LE, UTF_32BE, UTF_16LE, UTF_16BE);

    private TextDecoder() {}

    /**
     * Decodes by the byte-order mark, or else in the given charset.
     *
     * @param what names the text in a message, as "The body"
     * @throws StatusException 400 for bytes that the charset does not allow
     */
    public static String decode(byte[] bytes, Charset charset, String what) {
        if (bytes.length >= 2 && bytes[0] <= 0) {
            for (Charset marked : MARKED) {
                byte[] mark = "\uFEFF".getBytes(marked);
                if (bytes.length >= mark.length && Arrays.equals(bytes, 0, mark.length, mark, 0, mark.length)) {
                    return strictly(bytes, mark.length, marked, what);
                }
            }
        }
        return strictly(bytes, 0, charset, what);
    }

    /** The wide encoding of a text that starts with ASCII, as JSON does, told by its zero bytes. */
    static Optional<Charset> wideCharset(byte[] bytes) {
        if (bytes.length < 2 || (bytes[0] != 0 && bytes[1] != 0)) {
            return Optional.empty();
        }
        boolean four = bytes.length >= 4 && bytes[1] == 0 && bytes[2] == 0;
        return Optional.of(bytes[0] == 0 ? (four ? UTF_32BE : UTF_16BE) : (four ? UTF_32LE : UTF_16LE));
    }

    private static String strictly(byte[] bytes, int start, Charset charset, String what) {
        // The constructor is far quicker than a decoder, and leaves a replacement character wherever it failed.
        String text = new String(bytes, start, bytes.length - start, charset);
        if (text.indexOf('\uFFFD') >= 0) {
            ByteBuffer in = ByteBuffer.wrap(bytes, start, bytes.length - start);
            CharsetDecoder decoder = charset.newDecoder();
            CoderResult result;
            CharBuffer out = CharBuffer.allocate(1024);
            do {
                result = decoder.decode(in, out.clear(), true);
            } while (result.isOverflow());
            if (result.isError()) {
                throw StatusException.badRequest(what + " is not valid " + charset.name() + " at byte "
                        + (in.position() + 1) + ". Send it as UTF-8, or name its charset in Content-Type.");
            }
        }
        return text;
    }
}
