package dev.routegraph.internal.helidon;

import dev.routegraph.internal.support.Setting;
import dev.routegraph.internal.support.Settings;
import dev.routegraph.internal.support.StartupException;
import io.helidon.config.Config;
import io.helidon.config.ConfigSources;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The {@code server.*} settings, as Helidon takes them. Immutable. */
final class ServerSettings {
    private static final String PREFIX = "server.";
    private static final Setting<String> HOST = Setting.text("server.host", "0.0.0.0");
    private static final Setting<Integer> PORT = Setting.integer("server.port", 8080, 0, 65_535);

    // An environment variable's name has lost the difference between a dot, a hyphen and an underscore.
    private static final List<String> JOINED_WORDS = List.of(
            "private-key",
            "cert-chain",
            "trust-store",
            "resource.resource-path",
            "client-auth",
            "bind-address",
            "max-payload-size",
            "max-tcp-connections",
            "max-concurrent-requests",
            "idle-connection-timeout",
            "idle-connection-period",
            "enable-proxy-protocol",
            "max-headers-size",
            "max-prologue-length",
            "max-concurrent-streams",
            "http_1_1",
            "http_2");

    private final String host;
    private final int port;
    private final Map<String, String> listener = new TreeMap<>();
    private final Map<String, String> protocols = new TreeMap<>();

    ServerSettings(Settings settings, Path baseDirectory) {
        host = settings.get(HOST);
        port = settings.get(PORT);
        for (String listed : settings.keys()) {
            if (listed.startsWith(PREFIX) && !listed.equals(HOST.key()) && !listed.equals(PORT.key())) {
                String key = rejoined(listed);
                settings.text(key).or(() -> settings.text(listed)).ifPresent(value -> add(key, value, baseDirectory));
            }
        }
    }

    private void add(String key, String value, Path baseDirectory) {
        String name = key.substring(PREFIX.length()).replaceAll("\\[(\\d+)]", ".$1");
        if (name.startsWith("protocols.")) {
            protocols.put(name.substring("protocols.".length()), value);
        } else if (name.endsWith("resource.path")) {
            Path file = baseDirectory.resolve(value);
            if (!Files.isReadable(file)) {
                throw new StartupException(
                        key + " names " + file + ", which cannot be read. Correct the path, or give its base with -C.");
            }
            listener.put(name, file.toString());
        } else {
            listener.put(name, value);
        }
    }

    private static String rejoined(String key) {
        String result = key;
        for (String joined : JOINED_WORDS) {
            result = result.replace("." + joined.replaceAll("[-_]", "."), "." + joined);
        }
        return result;
    }

    String host() {
        return host;
    }

    int port() {
        return port;
    }

    /** Null where there are no such keys, which spares start-up Helidon's configuration system. */
    @Nullable
    Config listener() {
        return listener.isEmpty() ? null : tree(listener);
    }

    @Nullable
    Config protocols() {
        return protocols.isEmpty() ? null : tree(protocols);
    }

    boolean setsConnectionOption(String name) {
        return listener.containsKey("connection-options." + name);
    }

    /** The keys that Helidon reads, without their values, which may be secret. */
    List<String> keys() {
        return Stream.concat(
                        listener.keySet().stream(), protocols.keySet().stream().map(key -> "protocols." + key))
                .map(key -> PREFIX + key)
                .toList();
    }

    private static Config tree(Map<String, String> values) {
        return Config.builder(ConfigSources.create(values))
                .disableEnvironmentVariablesSource()
                .disableSystemPropertiesSource()
                .disableValueResolving()
                .build();
    }
}
