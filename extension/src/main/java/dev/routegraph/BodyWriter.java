package dev.routegraph;

import java.io.OutputStream;

/**
 * Writes a streamed body. It is called at most once, on the request's thread, after the finalize hooks, and not for
 * HEAD. {@code flush} sends what is written so far. If it throws before anything is sent, the client gets an error
 * status; after that, the connection is cut so that the client can tell.
 */
@FunctionalInterface
public interface BodyWriter {
    /** Writes the body. There is no need to close {@code out}. */
    void write(OutputStream out) throws Exception;
}
