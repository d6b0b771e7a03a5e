package dev.routegraph.it.harness;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** The kinds of host that the suite runs on. */
public enum Server {
    HELIDON,
    TOMCAT,
    PAYARA,
    WILDFLY,
    LIBERTY;

    /** The servers that {@code -Dhosts} names. */
    public static List<Server> selected() {
        return Arrays.stream(System.getProperty("hosts", "helidon").split(",", -1))
                .map(name -> valueOf(name.strip().toUpperCase(Locale.ROOT)))
                .toList();
    }

    /** Whether the server brings CDI, transactions, JAX-RS and a data source of its own. */
    public boolean isJakartaEe() {
        return this != HELIDON && this != TOMCAT;
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
