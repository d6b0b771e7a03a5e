package dev.routegraph.internal.helidon;

import io.helidon.common.buffers.BufferData;
import io.helidon.config.Config;
import io.helidon.webserver.ConnectionContext;
import io.helidon.webserver.WebServer;
import io.helidon.webserver.http1.Http1Config;
import io.helidon.webserver.http1.Http1ConnectionSelector;
import io.helidon.webserver.http2.Http2Config;
import io.helidon.webserver.http2.Http2ConnectionSelector;
import io.helidon.webserver.spi.ServerConnection;
import io.helidon.webserver.spi.ServerConnectionSelector;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Takes every connection of a stand-alone server, and hands it to Helidon's HTTP/1.1 or HTTP/2. As the only selector it
 * is asked before a byte has arrived, so that it can also time a client that never sends one. Thread-safe.
 */
final class Protocols implements ServerConnectionSelector {
    private static final int LONGEST_REQUEST_LINE = 16 * 1024;
    private static final long WATCH_MILLIS = 200;

    private final Set<Activity> open = ConcurrentHashMap.newKeySet();
    private final Http1Config http1Config;
    private final ServerConnectionSelector http1;
    private final @Nullable Config http2Settings;
    private final CompletableFuture<Application> application = new CompletableFuture<>();
    private @Nullable ServerConnectionSelector http2;

    /** Takes the node {@code server.protocols}, if there is one. */
    @SuppressWarnings("removal") // When Helidon drops validateRequestHostHeader, HostCheck goes with it.
    Protocols(@Nullable Config settings) {
        // The engine checks paths and queries, and accepts the brackets and bars that browsers do not escape.
        Http1Config.Builder builder = Http1Config.builder()
                .name(WebServer.DEFAULT_SOCKET_NAME)
                .validatePath(false)
                .validatePrologue(false)
                // HostCheck does this.
                .validateRequestHostHeader(false)
                .log(log -> log.receiveLog(false).sendLog(false))
                .maxPrologueLength(LONGEST_REQUEST_LINE);
        if (settings != null) {
            builder.config(settings.get("http_1_1"));
        }
        http1Config = builder.build();
        http1 = Http1ConnectionSelector.builder().config(http1Config).build();
        http2Settings = settings == null ? null : settings.get("http_2");
        if (http2Settings != null) {
            http2 = http2Selector(http2Settings);
        }
    }

    private static ServerConnectionSelector http2Selector(@Nullable Config settings) {
        Http2Config.Builder builder =
                Http2Config.builder().validatePath(false).maxHeaderListSize(2 * LONGEST_REQUEST_LINE);
        if (settings != null) {
            builder.config(settings);
        }
        return Http2ConnectionSelector.builder().http2Config(builder.build()).build();
    }

    /** Must come before the server starts. */
    void serve(Application served) {
        application.complete(served);
        long timeoutNanos = served.readTimeout().toNanos();
        Thread.ofPlatform().name("routegraph-connection-watcher").daemon().start(() -> watch(timeoutNanos));
    }

    private void watch(long timeoutNanos) {
        try {
            while (true) {
                Thread.sleep(WATCH_MILLIS);
                long now = System.nanoTime();
                open.forEach(activity -> activity.watch(now, timeoutNanos));
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    Set<Activity> open() {
        return open;
    }

    Http1Config http1Config() {
        return http1Config;
    }

    ServerConnectionSelector http1() {
        return http1;
    }

    /** Loaded when first needed, which shortens start-up. */
    synchronized ServerConnectionSelector http2() {
        if (http2 == null) {
            http2 = http2Selector(http2Settings);
        }
        return http2;
    }

    @Override
    public int bytesToIdentifyConnection() {
        return 0;
    }

    @Override
    public Support supports(BufferData data) {
        return Support.SUPPORTED;
    }

    @Override
    public Set<String> supportedApplicationProtocols() {
        return Set.of("h2", "http/1.1");
    }

    @Override
    public ServerConnection connection(ConnectionContext context) {
        return new ClientConnection(context, this, application.join());
    }
}
