package dev.routegraph.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.time.Duration;
import java.util.regex.Pattern;

/**
 * Writes server-sent events, and flushes each. A method throws {@link IOException} once the client has left; let that
 * end the writer. Not thread-safe.
 *
 * <pre>{@code
 * Responses.events(request -> events -> {
 *     events.send("progress", "50");
 * })
 * }</pre>
 */
public final class EventStream {
    private static final Pattern LINE_BREAK = Pattern.compile("\r\n|\r|\n");

    private final OutputStream out;

    /** Sends the events of one response, on the request's thread. The response ends when it returns. */
    @FunctionalInterface
    public interface Writer {
        /** Sends events. An exception cuts the connection, so that the client can tell. */
        void write(EventStream events) throws Exception;
    }

    EventStream(OutputStream out) {
        this.out = out;
    }

    /** Sends an event of the default type, {@code message}. The data may have several lines. */
    public void send(String data) throws IOException {
        write(lines("data", data));
    }

    /**
     * Sends an event of a named type.
     *
     * @throws IllegalArgumentException if the type holds a line break or NUL
     */
    public void send(String type, String data) throws IOException {
        write(line("event", type) + lines("data", data));
    }

    /**
     * Sends an event with an id, which a browser that reconnects sends back as {@code Last-Event-ID}.
     *
     * @throws IllegalArgumentException if the type or id holds a line break or NUL
     */
    public void send(String type, String id, String data) throws IOException {
        write(line("event", type) + line("id", id) + lines("data", data));
    }

    /** Sends a comment, which clients ignore. It keeps an idle connection open, and finds out if the client has left. */
    public void comment(String text) throws IOException {
        write(lines("", text));
    }

    /** Tells the browser how long to wait before it reconnects. */
    public void retry(Duration delay) throws IOException {
        if (delay.isNegative()) {
            throw new IllegalArgumentException("The delay is " + delay + ". Give zero or more.");
        }
        write(line("retry", Long.toString(delay.toMillis())));
    }

    private void write(String fields) throws IOException {
        out.write((fields + "\n").getBytes(UTF_8));
        out.flush();
    }

    private static String lines(String field, String text) {
        return field + ": " + LINE_BREAK.matcher(text).replaceAll("\n" + field + ": ") + "\n";
    }

    private static String line(String field, String value) {
        if (value.chars().anyMatch(c -> c == '\r' || c == '\n' || c == 0)) {
            throw new IllegalArgumentException("The field \"" + field
                    + "\" of a server-sent event holds a line break or NUL. Only its data can have several lines.");
        }
        return field + ": " + value + "\n";
    }
}
