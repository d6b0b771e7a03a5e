package dev.routegraph.web;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Instant;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * A file that can be sent. Immutable.
 *
 * @param tag its strong entity tag, with the quotes
 */
record FileContent(long size, Instant modified, String tag, Source source) {
    /** Opens the file anew for each response. */
    @FunctionalInterface
    interface Source {
        InputStream open() throws IOException;
    }

    /** Null unless it is a regular file that can be read. */
    static @Nullable FileContent onDisk(Path file) throws IOException {
        BasicFileAttributes attributes;
        try {
            attributes = Files.readAttributes(file, BasicFileAttributes.class);
        } catch (FileSystemException absent) {
            return null;
        }
        if (!attributes.isRegularFile() || !Files.isReadable(file)) {
            return null;
        }
        long micros = attributes.lastModifiedTime().to(TimeUnit.MICROSECONDS);
        return new FileContent(
                attributes.size(),
                attributes.lastModifiedTime().toInstant(),
                '"' + Long.toHexString(micros) + '-' + Long.toHexString(attributes.size()) + '"',
                () -> Files.newInputStream(file));
    }
}
