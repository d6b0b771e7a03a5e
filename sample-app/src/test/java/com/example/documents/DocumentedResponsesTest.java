package com.example.documents;

import static org.assertj.core.api.Assertions.assertThat;

import dev.routegraph.Request;
import dev.routegraph.events.ResponseEnded;
import jakarta.enterprise.inject.spi.BeanManager;
import java.lang.reflect.Proxy;
import java.time.Duration;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class DocumentedResponsesTest {
    private record Ended(Request request, int status, Duration elapsed) implements ResponseEnded {}

    @Test
    void aStatusThatTheDocumentDoesNotNameIsNoticed() {
        Request request = (Request) Proxy.newProxyInstance(
                getClass().getClassLoader(),
                new Class<?>[] {Request.class},
                (proxy, method, arguments) -> method.getName().equals("method") ? "GET" : Optional.of("/health/live"));

        for (int status : new int[] {200, 418}) {
            RunningSample.bean(BeanManager.class).getEvent().fire(new Ended(request, status, Duration.ZERO));
        }

        assertThat(DocumentedResponses.takeUndocumented()).containsExactly("GET /health/live 418");
    }
}
