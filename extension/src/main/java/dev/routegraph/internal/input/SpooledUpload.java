package dev.routegraph.internal.input;

import dev.routegraph.Upload;
import dev.routegraph.internal.http.ArrayInputStream;
import dev.routegraph.internal.http.Spool;
import java.io.IOException;
import java.io.InputStream;

/** An upload that is one stretch of its request's spool. Thread-safe. */
record SpooledUpload(String filename, String contentType, Spool spool, long offset, long size) implements Upload {
    @Override
    public InputStream stream() {
        return new ArrayInputStream() {
            private long position;

            @Override
            protected int fill(byte[] into, int at, int length) throws IOException {
                if (position == size) {
                    return -1;
                }
                int count = spool.read(offset + position, into, at, (int) Math.min(length, size - position));
                position += count;
                return count;
            }
        };
    }

    @Override
    public String toString() {
        return filename + " (" + size + " bytes)";
    }
}
