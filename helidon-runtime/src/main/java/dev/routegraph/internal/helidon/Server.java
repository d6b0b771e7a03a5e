package dev.routegraph.internal.helidon;

import dev.routegraph.internal.engine.EngineSettings;
import dev.routegraph.internal.support.Causes;
import dev.routegraph.internal.support.Settings;
import dev.routegraph.internal.support.StartupException;
import dev.routegraph.internal.support.Texts;
import io.helidon.common.socket.SocketOptions;
import io.helidon.config.Config;
import io.helidon.http.media.MediaContext;
import io.helidon.webserver.ErrorHandling;
import io.helidon.webserver.ListenerConfig;
import io.helidon.webserver.WebServer;
import io.helidon.webserver.WebServerConfig;
import java.net.UnknownHostException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.logging.Logger;
import java.util.stream.Collectors;

/** The stand-alone Helidon server. It can be prepared before the application exists. Thread-safe. */
public final class Server {
    private static final Duration UNWINDING = Duration.ofMillis(500);

    private final ServerSettings settings;
    private final Protocols protocols;
    private final WebServer helidon;

    /**
     * Prepares a server, which does not listen yet.
     *
     * @throws StartupException for a bad {@code server.*} setting
     */
    public Server(Settings all, Path baseDirectory) {
        settings = new ServerSettings(all, baseDirectory);
        Duration grace = all.get(EngineSettings.SHUTDOWN_GRACE);
        try {
            protocols = new Protocols(settings.protocols());
            helidon = build(settings, protocols, grace);
        } catch (RuntimeException e) {
            throw new StartupException(List.of(refusal(e)), e);
        }
        refuseKeylessTls();
    }

    private static WebServer build(ServerSettings settings, Protocols protocols, Duration grace) {
        WebServerConfig.Builder builder =
                WebServer.builder().host(settings.host()).port(settings.port());
        Config listener = settings.listener();
        if (listener != null) {
            builder.config(listener);
        }
        Map.copyOf(builder.sockets()).forEach((name, socket) -> {
            ListenerConfig.Builder named = ListenerConfig.builder(socket);
            adapt(named, protocols, grace, true);
            builder.putSocket(name, named.build());
        });
        adapt(builder, protocols, grace, !settings.setsConnectionOption("tcp-no-delay"));
        // Bodies are the engine's, so start-up need not discover readers and writers.
        builder.mediaContext(MediaContext.builder()
                .registerDefaults(false)
                .mediaSupportsDiscoverServices(false)
                .build());
        return builder.shutdownHook(false).featuresDiscoverServices(false).build();
    }

    private static void adapt(
            ListenerConfig.BuilderBase<?, ?> listener, Protocols protocols, Duration grace, boolean noDelay) {
        listener.protocolsDiscoverServices(false);
        listener.protocols(List.of());
        listener.addConnectionSelector(protocols);
        listener.contentEncoding(new NoCodings());
        listener.directHandlers(Refusals.handlers());
        listener.errorHandling(ErrorHandling.builder().includeEntity(true).build());
        listener.shutdownGracePeriod(grace);
        if (noDelay) {
            // Otherwise the last part of a long response waits for the client's delayed acknowledgement.
            SocketOptions.Builder options = SocketOptions.builder();
            listener.connectionOptions().ifPresent(options::from);
            listener.connectionOptions(options.tcpNoDelay(true).build());
        }
    }

    /** Helidon would start, and fail every handshake. */
    private void refuseKeylessTls() {
        boolean keyless = helidon.prototype()
                .tls()
                .filter(tls -> tls.enabled() && tls.prototype().privateKey().isEmpty())
                .isPresent();
        if (keyless && settings.keys().stream().noneMatch(key -> key.startsWith("server.tls.manager"))) {
            throw new StartupException("server.tls has no private key. Name a keystore with"
                    + " server.tls.private-key.keystore.resource.path, and its key with"
                    + " server.tls.private-key.keystore.key.alias (\"keytool -list\" shows it).");
        }
    }

    private String refusal(RuntimeException error) {
        List<Throwable> causes = Causes.of(error);
        if (causes.stream().anyMatch(UnknownHostException.class::isInstance)) {
            return "server.host is " + Texts.quote(settings.host()) + ", which has no address. Give one of this"
                    + " machine's, such as 127.0.0.1, or 0.0.0.0 for all.";
        }
        String reasons = causes.stream()
                .map(Throwable::getMessage)
                .filter(Objects::nonNull)
                .distinct()
                .limit(3)
                .collect(Collectors.joining(": "));
        return "Helidon refused the server's settings (" + reasons + "). Check " + String.join(", ", settings.keys())
                + ".";
    }

    /**
     * Listens.
     *
     * @throws StartupException if it cannot
     */
    public void start(Application application) {
        protocols.serve(application);
        // Helidon tells only its log why it did not start.
        List<Throwable> failures = new CopyOnWriteArrayList<>();
        Logger log = Logger.getLogger("io.helidon.webserver.LoomServer");
        if (!log.isLoggable(java.util.logging.Level.SEVERE)) {
            log.setLevel(java.util.logging.Level.SEVERE);
        }
        log.setFilter(entry -> {
            Optional.ofNullable(entry.getThrown()).ifPresent(failures::add);
            return false;
        });
        try {
            helidon.start();
        } finally {
            log.setFilter(null);
        }
        if (!helidon.isRunning()) {
            Throwable cause =
                    failures.isEmpty() ? null : Causes.of(failures.get(0)).getLast();
            throw new StartupException(
                    List.of("It cannot listen on " + authority(settings.port())
                            + (cause == null ? "" : " (" + cause.getMessage() + ")")
                            + ". Choose another address with -b, or with server.host and server.port."),
                    cause);
        }
    }

    /** Where it listens, as a URL. */
    public String address() {
        return helidon.prototype()
                .bindAddress()
                .map(Object::toString)
                .orElseGet(() -> (helidon.hasTls() ? "https://" : "http://") + authority(helidon.port()));
    }

    private String authority(int port) {
        String host = settings.host();
        return (host.contains(":") && !host.startsWith("[") ? "[" + host + "]" : host) + ":" + port;
    }

    /** Stops listening, and gives the requests in flight their grace period. Then it interrupts them. */
    public void stop() throws InterruptedException {
        // Helidon may wait for the period twice, so it is timed from outside.
        Thread stopping =
                Thread.ofPlatform().name("routegraph-server-stop").daemon().start(helidon::stop);
        stopping.join(helidon.prototype().shutdownGracePeriod().plus(UNWINDING));
        // Interrupted requests get a moment to end while their beans still exist.
        long start = System.nanoTime();
        while (!protocols.open().isEmpty() && System.nanoTime() - start < UNWINDING.toNanos()) {
            Thread.sleep(10);
        }
    }
}
