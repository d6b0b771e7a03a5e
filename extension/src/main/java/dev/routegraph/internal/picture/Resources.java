package dev.routegraph.internal.picture;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;

/** Reads the style sheets, scripts and pages in the library's jar. Thread-safe. */
public final class Resources {
    private Resources() {}

    /** The text of a file beside a class, with the line ends that a browser would give it. */
    public static String text(Class<?> neighbour, String name) {
        try (InputStream in = neighbour.getResourceAsStream(name)) {
            if (in == null) {
                throw new IllegalStateException(name + " is missing beside " + neighbour.getName()
                        + ". Keep RouteGraph's resources when you repackage its jar.");
            }
            return new String(in.readAllBytes(), UTF_8).replace("\r\n", "\n");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
