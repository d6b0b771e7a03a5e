package dev.routegraph.bench.fuzz;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.routegraph.internal.engine.Engine;
import java.io.IOException;
import java.io.UncheckedIOException;

/** What Jazzer calls, from one thread. The property {@code bench.target} names the target. */
public final class JazzerEntry {
    private static final Target TARGET = Target.valueOf(System.getProperty("bench.target"));
    private static final Engine ENGINE = build();

    private JazzerEntry() {}

    /** Loads and instruments the classes before the clock starts, which would else use up a short run. */
    public static void fuzzerInitialize() {
        TARGET.seeds().forEach(seed -> TARGET.run(ENGINE, seed));
    }

    public static void fuzzerTestOneInput(byte[] input) {
        TARGET.run(ENGINE, new String(input, ISO_8859_1));
    }

    private static Engine build() {
        try {
            return FuzzApp.build();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
