package dev.routegraph.internal.http;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Bytes that are appended and then read at any position: in memory while they are few, and then in a temporary file that
 * is gone once the spool is closed. Reads may come from several threads once the appending is done.
 */
public final class Spool implements AutoCloseable {
    private static final int IN_MEMORY = 64 * 1024;

    private byte[] head = new byte[0];
    private @Nullable FileChannel file;
    private long size;

    public long size() {
        return size;
    }

    public void append(byte[] bytes, int offset, int length) throws IOException {
        if (file == null && size + length <= IN_MEMORY) {
            if (size + length > head.length) {
                head = Arrays.copyOf(head, (int) Math.min(IN_MEMORY, 2 * (size + length)));
            }
            System.arraycopy(bytes, offset, head, (int) size, length);
        } else {
            if (file == null) {
                file = createFile();
                write(file, ByteBuffer.wrap(head, 0, (int) size));
                head = new byte[0];
            }
            write(file, ByteBuffer.wrap(bytes, offset, length));
        }
        size += length;
    }

    /** Reads at least one byte, from a position below {@link #size}. */
    public int read(long position, byte[] into, int offset, int length) throws IOException {
        // A channel copies through a direct buffer of the size asked for.
        int count = (int) Math.min(Math.min(length, IN_MEMORY), size - position);
        if (file != null) {
            return file.read(ByteBuffer.wrap(into, offset, count), position);
        }
        System.arraycopy(head, (int) position, into, offset, count);
        return count;
    }

    @Override
    public void close() {
        if (file != null) {
            try {
                file.close();
            } catch (IOException e) {
                throw new UncheckedIOException("A temporary file could not be closed", e);
            }
        }
    }

    private static FileChannel createFile() throws IOException {
        Path path = Files.createTempFile("routegraph-", ".body");
        try {
            return FileChannel.open(
                    path, StandardOpenOption.READ, StandardOpenOption.WRITE, StandardOpenOption.DELETE_ON_CLOSE);
        } catch (IOException e) {
            Files.deleteIfExists(path);
            throw e;
        }
    }

    private static void write(FileChannel file, ByteBuffer bytes) throws IOException {
        int end = bytes.limit();
        while (bytes.position() < end) {
            file.write(bytes.limit(Math.min(end, bytes.position() + IN_MEMORY)));
        }
    }
}
