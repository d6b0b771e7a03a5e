package dev.routegraph.web;

import java.util.Map;
import java.util.function.Supplier;

/** Makes a built-in while MicroProfile Config holds some settings. */
public final class Configured {
    private Configured() {}

    public static <T> T with(Map<String, String> settings, Supplier<T> builtIn) {
        settings.forEach(System::setProperty);
        try {
            return builtIn.get();
        } finally {
            settings.keySet().forEach(System::clearProperty);
        }
    }
}
