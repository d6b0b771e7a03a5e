package dev.routegraph.internal.http;

import java.io.IOException;
import java.io.InputStream;
import java.util.Objects;

/** A stream that only has to say how it fills an array. Not thread-safe. */
public abstract class ArrayInputStream extends InputStream {
    /** Reads at least one byte into a range that is not empty, or gives -1 at the end. */
    protected abstract int fill(byte[] into, int offset, int length) throws IOException;

    @Override
    public final int read(byte[] into, int offset, int length) throws IOException {
        Objects.checkFromIndexSize(offset, length, into.length);
        return length == 0 ? 0 : fill(into, offset, length);
    }

    @Override
    public final int read() throws IOException {
        byte[] one = new byte[1];
        return fill(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
    }
}
