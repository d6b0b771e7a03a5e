package dev.routegraph.internal.engine;

import dev.routegraph.Router;

/** What hosts and the test kit need of a {@link Router}. A CDI proxy of the router has this type too. Thread-safe. */
public interface RouterAccess extends Router {
    Engine engine();

    /** Runs work with CDI's request context active, where there is a container. */
    void inRequestContext(Runnable work);

    static RouterAccess of(Router router) {
        if (router instanceof RouterAccess access) {
            return access;
        }
        throw new IllegalArgumentException(
                router.getClass().getName() + " is not RouteGraph's router. Inject the Router bean and pass that.");
    }
}
