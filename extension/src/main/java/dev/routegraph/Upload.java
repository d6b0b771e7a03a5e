package dev.routegraph;

import java.io.InputStream;

/**
 * A file of a multipart form. Its content is gone when the request ends. It may be read from any thread until then.
 * Applications do not implement it.
 */
public interface Upload {
    /** The name that the client gave, without any directory. */
    String filename();

    /** The media type that the client gave, or {@code application/octet-stream}. */
    String contentType();

    /** The length in bytes. */
    long size();

    /** A new stream over the content, from its start. */
    InputStream stream();
}
