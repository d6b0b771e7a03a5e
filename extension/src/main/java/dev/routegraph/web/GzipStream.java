package dev.routegraph.web;

import dev.routegraph.BodyWriter;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.zip.GZIPOutputStream;

/** Compresses what is written to it, and sends all of it on at each flush. Not thread-safe. */
final class GzipStream extends GZIPOutputStream {
    private static final int BUFFER_SIZE = 8 * 1024;

    private boolean released;

    private GzipStream(OutputStream out, int level) throws IOException {
        super(out, BUFFER_SIZE, true);
        def.setLevel(level);
    }

    static byte[] compress(byte[] body, int level) throws IOException {
        ByteArrayOutputStream compressed = new ByteArrayOutputStream();
        GzipStream gzip = new GzipStream(compressed, level);
        try {
            gzip.write(body);
            gzip.finish();
        } finally {
            gzip.release();
        }
        return compressed.toByteArray();
    }

    /** Wraps a writer, which must write {@code declaredLength} bytes unless that is -1. */
    static BodyWriter compressing(BodyWriter writer, int level, long declaredLength) {
        return out -> {
            GzipStream gzip = new GzipStream(out, level);
            try {
                writer.write(gzip);
                gzip.finishAt(declaredLength);
            } finally {
                gzip.release();
            }
            // Unflushed, a short stream would get a Content-Length that HEAD cannot know.
            out.flush();
        };
    }

    @Override
    public synchronized void write(byte[] bytes, int offset, int length) throws IOException {
        checkOpen();
        super.write(bytes, offset, length);
    }

    @Override
    public void flush() throws IOException {
        checkOpen();
        super.flush();
    }

    /** A writer's try-with-resources closes it on failure too, and a trailer would make that body look whole. */
    @Override
    public void close() {}

    private void finishAt(long declaredLength) throws IOException {
        finish();
        if (declaredLength >= 0 && def.getBytesRead() != declaredLength) {
            throw new IllegalStateException("The stream's writer wrote " + def.getBytesRead()
                    + " bytes, but Content-Length is " + declaredLength + ". Correct the header, or leave it out.");
        }
    }

    private void release() {
        released = true;
        def.end();
    }

    private void checkOpen() throws IOException {
        if (released) {
            throw new IOException("The response has ended");
        }
    }
}
