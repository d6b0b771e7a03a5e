package dev.routegraph.internal.http;

import dev.routegraph.StatusException;
import dev.routegraph.internal.support.Causes;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A request's body, which can be read again and again within the limits. Not thread-safe. */
public final class RequestBody implements AutoCloseable {
    private static final int FIRST_BUFFER = 16 * 1024;
    private static final int LARGEST_ARRAY = Integer.MAX_VALUE - 16;

    private final ClientInput client;
    private final MemoryBudget.Account memory;
    private Limits limits;
    private boolean keepsAll = true;

    private byte @Nullable [] whole;
    private @Nullable Spool spool;
    private boolean dropped;
    private @Nullable StatusException refusal;

    public RequestBody(BodySource source, Limits limits) {
        this.client = new ClientInput(source, limits.readTimeout());
        this.memory = limits.memory().open();
        this.limits = limits;
    }

    public Limits limits() {
        return limits;
    }

    public MemoryBudget.Account memory() {
        return memory;
    }

    /**
     * Applies the limits of the request's present stage.
     *
     * @param keepsAll whether a large streamed body is kept too, as it must be while an action is still to come
     */
    public void configure(Limits limits, boolean keepsAll) {
        this.limits = limits;
        this.keepsAll = keepsAll;
    }

    public boolean isPresent() {
        if (client.declared() < 0 && client.position() == 0) {
            try {
                return new Cursor(false).read() >= 0;
            } catch (IOException e) {
                throw spoolFailed(e);
            }
        }
        return client.declared() > 0 || client.position() > 0;
    }

    /** The declared length, or as much as has arrived. */
    public long knownLength() {
        return Math.max(client.declared(), client.position());
    }

    /** Whether some of it is still with the client. */
    public boolean isUnfinished() {
        return !client.ended();
    }

    public byte[] bytes() {
        limits.body().check(knownLength());
        if (whole == null) {
            if (dropped) {
                throw refusal != null ? refusal : notKept();
            }
            whole = readWhole();
        }
        return whole;
    }

    /** A new stream from the start. A client's fault is thrown from it as a {@code StatusException}. */
    public InputStream stream() {
        limits.upload().check(knownLength());
        return whole != null ? new ByteArrayInputStream(whole) : new Cursor(true);
    }

    /** The whole body, without limits, for whoever handles the request next. Closing the stream closes this body. */
    public InputStream handOver() {
        memory.release();
        keepsAll = false;
        return whole != null ? new ByteArrayInputStream(whole) : new Handover();
    }

    /** The refusal that one of this body's streams threw, if a library has wrapped it in {@code error}. */
    public Throwable unwrap(Throwable error) {
        return refusal != null && Causes.of(error).contains(refusal) ? refusal : error;
    }

    @Override
    public void close() {
        memory.release();
        if (spool != null) {
            spool.close();
        }
    }

    // The buffer grows with what has arrived, so that a declared length alone takes no memory from others.
    private byte[] readWhole() {
        long expected =
                client.declared() >= 0 ? client.declared() : limits.body().bytes() + 1;
        byte[] buffer = new byte[0];
        int length = 0;
        try {
            while (length < client.position() || !client.ended()) {
                if (length == buffer.length) {
                    buffer = grow(buffer, expected);
                }
                length += Math.max(
                        0,
                        spool != null && length < spool.size()
                                ? spool.read(length, buffer, length, buffer.length - length)
                                : client.read(buffer, length, buffer.length - length));
                limits.body().check(length);
            }
        } catch (IOException e) {
            throw spoolFailed(e);
        } catch (StatusException e) {
            dropped = true;
            refusal = e;
            throw e;
        }
        return length == buffer.length ? buffer : Arrays.copyOf(buffer, length);
    }

    private byte[] grow(byte[] buffer, long expected) {
        new Limits.Size(LARGEST_ARRAY, "the largest array").check(buffer.length + 1L);
        long doubled = Math.min(LARGEST_ARRAY, Math.max(FIRST_BUFFER, 2L * buffer.length));
        int capacity = (int) (expected > buffer.length ? Math.min(expected, doubled) : doubled);
        memory.reserve(capacity - buffer.length);
        return Arrays.copyOf(buffer, capacity);
    }

    private int readAt(long position, byte[] into, int offset, int length) throws IOException {
        if (position < client.position()) {
            if (whole != null) {
                int count = (int) Math.min(length, whole.length - position);
                System.arraycopy(whole, (int) position, into, offset, count);
                return count;
            }
            if (dropped || spool == null) {
                throw refusal != null ? refusal : notKept();
            }
            return spool.read(position, into, offset, length);
        }
        int count = client.read(into, offset, length);
        if (count > 0 && !dropped) {
            keep(into, offset, count);
        }
        return count;
    }

    private void keep(byte[] bytes, int offset, int count) throws IOException {
        if (!keepsAll && knownLength() > limits.body().bytes()) {
            dropped = true;
            return;
        }
        if (spool == null) {
            spool = new Spool();
        }
        spool.append(bytes, offset, count);
    }

    private IllegalStateException notKept() {
        return new IllegalStateException("The body was read before, and at more than "
                + limits.body().bytes() + " bytes it was not kept. Read it once, or raise " + Limits.BODY.key() + ".");
    }

    private static UncheckedIOException spoolFailed(IOException e) {
        return new UncheckedIOException("The body's temporary file failed. Check the space in java.io.tmpdir.", e);
    }

    private class Cursor extends ArrayInputStream {
        private final boolean limited;
        private long position;

        Cursor(boolean limited) {
            this.limited = limited;
        }

        @Override
        protected int fill(byte[] into, int offset, int length) throws IOException {
            try {
                int count = readAt(position, into, offset, length);
                position += Math.max(0, count);
                if (limited) {
                    limits.upload().check(position);
                }
                return count;
            } catch (StatusException e) {
                refusal = e;
                throw e;
            }
        }
    }

    private final class Handover extends Cursor {
        Handover() {
            super(false);
        }

        @Override
        protected int fill(byte[] into, int offset, int length) throws IOException {
            try {
                return super.fill(into, offset, length);
            } catch (StatusException e) {
                throw new IOException(e.getMessage(), e);
            }
        }

        @Override
        public void close() {
            RequestBody.this.close();
        }
    }
}
