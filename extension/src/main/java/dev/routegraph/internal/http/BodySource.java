package dev.routegraph.internal.http;

import java.io.IOException;
import java.io.InputStream;

/** A request's body as the server hands it over. Used by one thread. */
public interface BodySource {
    /** The declared length: 0 where there is surely no body, and -1 where it is unknown, as for a chunked one. */
    long contentLength();

    /**
     * The bytes. Called at most once, and the stream is not closed. A read that times out throws an {@code
     * InterruptedIOException} or a {@code TimeoutException}, as itself or as a cause.
     */
    InputStream body() throws IOException;
}
