package com.example.documents;

import dev.routegraph.Router;
import dev.routegraph.testing.TestClient;
import jakarta.enterprise.inject.se.SeContainer;
import jakarta.enterprise.inject.se.SeContainerInitializer;

/** The sample in a CDI container, with its database in memory. It starts once, and ends with the JVM. */
final class RunningSample {
    static final String API_KEY = "key-of-the-tests";

    private static final SeContainer CONTAINER = start();

    /** Every test sends through this client, so that it knows which edges they took. */
    static final TestClient CLIENT = TestClient.of(bean(Router.class));

    private RunningSample() {}

    static <T> T bean(Class<T> type) {
        return CONTAINER.select(type).get();
    }

    private static SeContainer start() {
        System.setProperty("routegraph.auth.api-keys", API_KEY);
        return SeContainerInitializer.newInstance()
                .addBeanClasses(DocumentedResponses.Watcher.class)
                .initialize();
    }
}
