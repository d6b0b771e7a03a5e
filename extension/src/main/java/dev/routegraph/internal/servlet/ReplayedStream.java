package dev.routegraph.internal.servlet;

import jakarta.servlet.AsyncContext;
import jakarta.servlet.ReadListener;
import jakarta.servlet.ServletInputStream;
import jakarta.servlet.ServletRequest;
import java.io.IOException;
import java.io.InputStream;
import java.util.concurrent.CompletableFuture;

/** A body that the engine hands back, as a servlet reads it. Not thread-safe. */
final class ReplayedStream extends ServletInputStream {
    private final InputStream body;
    private final ServletRequest request;
    private final CompletableFuture<Boolean> servletReturned = new CompletableFuture<>();
    private boolean finished;

    ReplayedStream(InputStream body, ServletRequest request) {
        this.body = body;
        this.request = request;
    }

    @Override
    public int read() throws IOException {
        return noteEnd(body.read());
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
        return noteEnd(body.read(into, offset, length));
    }

    @Override
    public boolean isFinished() {
        return finished;
    }

    @Override
    public boolean isReady() {
        return !finished;
    }

    /** The stream is ready until it ends, so the listener is called once: as a server does, after the servlet. */
    @Override
    @SuppressWarnings("FutureReturnValueIgnored") // the listener is told of failures
    public void setReadListener(ReadListener listener) {
        AsyncContext context = request.getAsyncContext();
        servletReturned.thenRun(() -> context.start(() -> feed(listener)));
    }

    void servletReturned() {
        servletReturned.complete(true);
    }

    private void feed(ReadListener listener) {
        try {
            listener.onDataAvailable();
            if (finished) {
                listener.onAllDataRead();
            }
        } catch (IOException | RuntimeException e) {
            listener.onError(e);
        }
    }

    void release() throws IOException {
        body.close();
    }

    private int noteEnd(int result) {
        finished = result < 0;
        return result;
    }
}
