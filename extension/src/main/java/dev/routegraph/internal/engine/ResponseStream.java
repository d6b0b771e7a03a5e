package dev.routegraph.internal.engine;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What a {@link BodyWriter} writes to. It holds the response back until a flush or a full buffer, so that a writer that
 * fails at once still gives a proper error. Not thread-safe.
 */
final class ResponseStream extends OutputStream {
    private static final int BUFFER_SIZE = 16 * 1024;

    private final Exchange exchange;
    private final long declaredLength;
    private final byte[] buffer = new byte[BUFFER_SIZE];
    private int buffered;
    private long written;
    private @Nullable OutputStream client;
    private boolean committed;
    private boolean clientLeft;
    private volatile boolean sealed;

    @FunctionalInterface
    private interface Output {
        void to(OutputStream client) throws IOException;
    }

    ResponseStream(Exchange exchange, long declaredLength) {
        this.exchange = exchange;
        this.declaredLength = declaredLength;
    }

    boolean isCommitted() {
        return committed;
    }

    boolean clientLeft() {
        return clientLeft;
    }

    /** A writer that kept the stream must not reach the connection's next response. */
    void seal() {
        sealed = true;
    }

    @Override
    public void write(int b) throws IOException {
        write(new byte[] {(byte) b}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
        Objects.checkFromIndexSize(offset, length, bytes.length);
        checkOpen();
        written += length;
        if (declaredLength >= 0 && written > declaredLength) {
            throw wrongLength();
        }
        if (length <= buffer.length - buffered) {
            System.arraycopy(bytes, offset, buffer, buffered, length);
            buffered += length;
        } else {
            drainAnd(out -> out.write(bytes, offset, length));
        }
    }

    @Override
    public void flush() throws IOException {
        checkOpen();
        drainAnd(OutputStream::flush);
    }

    /** Only the engine ends a response: a writer's try-with-resources closes the stream when it fails, too. */
    @Override
    public void close() {}

    void finish() throws IOException {
        checkOpen();
        if (declaredLength >= 0 && written != declaredLength) {
            throw wrongLength();
        }
        seal();
        if (committed) {
            drainAnd(OutputStream::close);
        } else {
            committed = true;
            Sender.sendWhole(exchange, Arrays.copyOf(buffer, buffered));
        }
    }

    private void drainAnd(Output then) throws IOException {
        try {
            if (client == null) {
                committed = true;
                Sender.sendHeaders(exchange);
                client = exchange.host().open(exchange.answer().status(), declaredLength);
            }
            if (buffered > 0) {
                client.write(buffer, 0, buffered);
                buffered = 0;
            }
            then.to(client);
        } catch (IOException | RuntimeException e) {
            clientLeft = true;
            throw new IOException("The client left", e);
        }
    }

    private void checkOpen() throws IOException {
        if (sealed || clientLeft) {
            throw new IOException(sealed ? "The response has ended" : "The client left");
        }
    }

    private IllegalStateException wrongLength() {
        return new IllegalStateException("The stream's writer wrote " + written + " bytes, but Content-Length is "
                + declaredLength + ". Correct the header, or leave it out.");
    }
}
