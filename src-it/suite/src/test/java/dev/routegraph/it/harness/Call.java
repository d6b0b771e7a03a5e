package dev.routegraph.it.harness;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublisher;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse.BodyHandlers;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;

/** A request in the making, for the JDK's HTTP client. */
public final class Call {
    private static final HttpClient CLIENT = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .proxy(HttpClient.Builder.NO_PROXY)
            .build();

    private final String method;
    private final HttpRequest.Builder request;
    private BodyPublisher body = BodyPublishers.noBody();

    Call(String method, URI uri) {
        this.method = method;
        this.request = HttpRequest.newBuilder(uri).timeout(ChildProcess.PATIENCE);
    }

    public Call header(String name, String value) {
        request.header(name, value);
        return this;
    }

    Call headers(String... namesAndValues) {
        if (namesAndValues.length > 0) {
            request.headers(namesAndValues);
        }
        return this;
    }

    public Call body(String contentType, String text) {
        return body(contentType, text.getBytes(UTF_8));
    }

    /** A body with a declared length. A null type sends no {@code Content-Type}. */
    public Call body(String contentType, byte[] bytes) {
        return body(contentType, BodyPublishers.ofByteArray(bytes));
    }

    public Call chunkedBody(String contentType, byte[] bytes) {
        return body(contentType, BodyPublishers.ofInputStream(() -> new ByteArrayInputStream(bytes)));
    }

    public Call body(String contentType, BodyPublisher publisher) {
        body = publisher;
        return contentType == null ? this : header("Content-Type", contentType);
    }

    /** Waits for the whole answer. Throws {@link UncheckedIOException} if it is cut short. */
    public Reply send() {
        try {
            return sendAsync().join();
        } catch (CompletionException e) {
            throw e.getCause() instanceof IOException broken ? new UncheckedIOException(broken) : e;
        }
    }

    public CompletableFuture<Reply> sendAsync() {
        return CLIENT.sendAsync(request.method(method, body).build(), BodyHandlers.ofByteArray())
                .thenApply(answer ->
                        new Reply(answer.statusCode(), answer.headers().map(), answer.body()));
    }
}
