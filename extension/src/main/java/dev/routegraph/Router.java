package dev.routegraph;

import java.util.List;

/** The application's compiled routes: an application-scoped bean. Thread-safe. Applications do not implement it. */
public interface Router {
    /** Every route that is served, by template and then by method. */
    List<Endpoint> endpoints();

    /** Whether it has started and is not shutting down. A readiness probe reports this. */
    boolean isReady();
}
