package dev.routegraph.internal.input;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.routegraph.StatusException;
import dev.routegraph.internal.support.Texts;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Splits a multipart body (RFC 2046) into headers and contents, in constant memory. Not thread-safe. */
final class PartReader {
    static final int LONGEST_HEADERS = 16 * 1024;

    private static final int LONGEST_BOUNDARY = 200;
    private static final int LONGEST_PADDING = 64;
    private static final int BUFFER = 16 * 1024;

    /** Takes a part's content, piece by piece. */
    interface Sink {
        void accept(byte[] bytes, int offset, int length) throws IOException;
    }

    private final InputStream in;
    private final String boundary;
    private final byte[] delimiter;
    /** How much must follow a line feed to tell whether it starts a delimiter. */
    private final int lookahead;

    // Between calls, the byte at start is the line feed before whatever comes next.
    private final byte[] buffer = new byte[BUFFER];
    private int start;
    private int end = 1;
    private boolean exhausted;
    private boolean started;
    private boolean closed;
    private boolean bareLineFeeds;

    PartReader(InputStream in, @Nullable String boundary) {
        if (boundary == null || boundary.isEmpty() || boundary.length() > LONGEST_BOUNDARY) {
            throw StatusException.badRequest("The multipart body's Content-Type has no boundary of 1 to "
                    + LONGEST_BOUNDARY + " characters. Let the HTTP client set that header itself.");
        }
        this.in = in;
        this.boundary = boundary;
        this.delimiter = ("\n--" + boundary).getBytes(ISO_8859_1);
        this.lookahead = delimiter.length + LONGEST_PADDING + 2;
        buffer[0] = '\n';
    }

    /** The next part's header lines, or null after the last part. {@link #readContent} must follow. */
    byte @Nullable [] readHeaders() throws IOException {
        if (!started) {
            skipByteOrderMark();
            readContent((bytes, offset, length) -> {});
            started = true;
        }
        if (closed) {
            in.transferTo(OutputStream.nullOutputStream());
            return null;
        }
        ByteArrayOutputStream headers = new ByteArrayOutputStream(128);
        while (headers.size() <= LONGEST_HEADERS) {
            fill(3);
            if (end - start < 3) {
                throw cutShort();
            }
            int afterReturn = buffer[start + 1] == '\r' ? start + 2 : start + 1;
            if (buffer[start] == '\n' && buffer[afterReturn] == '\n') {
                start = afterReturn;
                return headers.toByteArray();
            }
            headers.write(buffer[start++]);
        }
        throw StatusException.badRequest("A part of the multipart body has more than the limit of " + LONGEST_HEADERS
                + " bytes of headers. Send shorter ones, and end them with an empty line.");
    }

    /** Hands over everything up to the next delimiter. */
    void readContent(Sink sink) throws IOException {
        fill(lookahead + 1);
        if (takeDelimiter(start)) {
            return;
        }
        start++;
        while (true) {
            fill(2 * lookahead);
            int from = start;
            int decidable = exhausted ? end : end - lookahead;
            boolean keepsReturn = bareLineFeeds;
            for (int i = from; i < decidable; i++) {
                if (buffer[i] == '\n' && takeDelimiter(i)) {
                    boolean afterReturn = !keepsReturn && i > from && buffer[i - 1] == '\r';
                    sink.accept(buffer, from, i - from - (afterReturn ? 1 : 0));
                    return;
                }
            }
            if (exhausted) {
                throw cutShort();
            }
            // The last byte waits, since it may be the carriage return of a delimiter.
            start = decidable - 1;
            sink.accept(buffer, from, start - from);
        }
    }

    /** Moves past the delimiter line that starts at this line feed, if there is one. */
    private boolean takeDelimiter(int at) {
        int i = at + delimiter.length;
        if (i + 1 >= end || !Arrays.equals(buffer, at, i, delimiter, 0, delimiter.length)) {
            return false;
        }
        if (buffer[i] == '-' && buffer[i + 1] == '-') {
            closed = i + 2 == end || " \t\r\n".indexOf(buffer[i + 2]) >= 0;
            return closed;
        }
        int limit = Math.min(end - 1, i + LONGEST_PADDING);
        while (i < limit && (buffer[i] == ' ' || buffer[i] == '\t' || buffer[i] == '\r')) {
            i++;
        }
        if (buffer[i] != '\n') {
            return false;
        }
        // A body written by hand may have no carriage returns, and then one before a delimiter is content.
        bareLineFeeds = buffer[i - 1] != '\r';
        start = i;
        return true;
    }

    private void skipByteOrderMark() throws IOException {
        fill(4);
        if (end >= 4 && buffer[1] == (byte) 0xEF && buffer[2] == (byte) 0xBB && buffer[3] == (byte) 0xBF) {
            start = 3;
            buffer[start] = '\n';
        }
    }

    /** Reads until this many bytes are at hand, or the body ends. */
    private void fill(int wanted) throws IOException {
        if (end - start >= wanted || exhausted) {
            return;
        }
        System.arraycopy(buffer, start, buffer, 0, end - start);
        end -= start;
        start = 0;
        while (end < wanted && !exhausted) {
            int count = in.read(buffer, end, buffer.length - end);
            exhausted = count < 0;
            end += Math.max(0, count);
        }
    }

    private StatusException cutShort() {
        return StatusException.badRequest(
                started
                        ? "The multipart body stops before its closing boundary " + Texts.quote("--" + boundary + "--")
                                + ". Send all of it."
                        : "The multipart body has no line " + Texts.quote("--" + boundary)
                                + ". Name the body's own boundary in Content-Type.");
    }
}
