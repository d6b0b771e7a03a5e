package dev.routegraph.internal.boot;

import dev.routegraph.internal.support.StartupException;
import java.util.ArrayList;
import java.util.List;

/** Checks that the host has what the jar does not bring. Thread-safe. */
public final class Prerequisites {
    private Prerequisites() {}

    /** Names the JSON APIs by text, so that this class loads where they are missing. */
    public static void requireJson() {
        List<String> faults = new ArrayList<>();
        require("jakarta.json.spi.JsonProvider", "JSON-P", "org.eclipse.parsson:parsson", faults);
        require("jakarta.json.bind.spi.JsonbProvider", "JSON-B", "org.eclipse.yasson:yasson", faults);
        if (!faults.isEmpty()) {
            throw new StartupException(faults, null);
        }
    }

    private static void require(String providerClass, String api, String artifact, List<String> faults) {
        try {
            Class.forName(providerClass).getMethod("provider").invoke(null);
        } catch (ReflectiveOperationException | LinkageError e) {
            faults.add("there is no " + api + " provider. Turn on the server's " + api + " feature, or add " + artifact
                    + " to the application.");
        }
    }
}
