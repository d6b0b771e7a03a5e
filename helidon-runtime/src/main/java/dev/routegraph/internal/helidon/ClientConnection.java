package dev.routegraph.internal.helidon;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.helidon.common.concurrency.limits.Limit;
import io.helidon.http.http2.Http2ErrorCode;
import io.helidon.http.http2.Http2Exception;
import io.helidon.webserver.CloseConnectionException;
import io.helidon.webserver.ConnectionContext;
import io.helidon.webserver.http.ServerRequest;
import io.helidon.webserver.http.ServerResponse;
import io.helidon.webserver.spi.ServerConnection;
import java.time.Duration;

/** One client's connection, from its first byte to its close. Made on the thread that handles it; thread-safe. */
final class ClientConnection implements ServerConnection {
    private static final byte[] HTTP2_PREFACE = "PRI * HTTP/2".getBytes(US_ASCII);

    private final ConnectionContext context;
    private final Protocols protocols;
    private final Application application;
    private final Activity activity = new Activity();
    private final Thread thread = Thread.currentThread();
    private int streams;

    ClientConnection(ConnectionContext context, Protocols protocols, Application application) {
        this.context = context;
        this.protocols = protocols;
        this.application = application;
    }

    @Override
    public void handle(Limit limit) throws InterruptedException {
        protocols.open().add(activity);
        try {
            if (startsWithPreface()) {
                activity.enter(Activity.Phase.IDLE);
                protocols
                        .http2()
                        .connection(new DirectContext(context, context.dataReader(), this::answerStream))
                        .handle(limit);
            } else {
                handleHttp1(limit);
            }
        } finally {
            protocols.open().remove(activity);
        }
    }

    private boolean startsWithPreface() {
        try {
            return context.dataReader().startsWith(HTTP2_PREFACE);
        } catch (RuntimeException e) {
            throw new CloseConnectionException("The client left, or failed the TLS handshake", e);
        }
    }

    private void handleHttp1(Limit limit) throws InterruptedException {
        Http1Input input = new Http1Input(context, activity, protocols.http1Config(), application.readTimeout());
        Http1Output output = new Http1Output(context.dataWriter(), activity);
        HostCheck hosts = new HostCheck();
        DirectContext.Responder responder = (request, response) -> {
            hosts.check(request.headers());
            new Http1Exchange(request, input, output, activity).answerWith(application);
        };
        try {
            protocols
                    .http1()
                    .connection(new DirectContext(context, input.reader(), responder))
                    .handle(limit);
            // Helidon returns once it has refused a request, whose rest may still be on its way.
            input.linger();
        } finally {
            input.close();
        }
    }

    private void answerStream(ServerRequest request, ServerResponse response) {
        beginStream();
        try {
            new RoutedExchange(request, response, "", application.readTimeout()).answerWith(application);
        } finally {
            endStream();
        }
    }

    private synchronized void beginStream() {
        if (activity.isClosing() || !activity.enter(Activity.Phase.BUSY)) {
            // This code tells the client that it may safely send the request elsewhere.
            throw new CloseConnectionException("Closing", new Http2Exception(Http2ErrorCode.REFUSED_STREAM, "Closing"));
        }
        streams++;
    }

    private synchronized void endStream() {
        if (--streams == 0) {
            activity.enter(Activity.Phase.IDLE);
        }
    }

    @Override
    public Duration idleTime() {
        return activity.idleTime();
    }

    @Override
    public void close(boolean interrupt) {
        activity.closeSoon();
        if (interrupt) {
            thread.interrupt();
        }
    }
}
