package dev.routegraph.internal.http;

import static dev.routegraph.Graph.path;
import static dev.routegraph.actions.Actions.echo;
import static dev.routegraph.actions.Actions.text;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.routegraph.Flow;
import dev.routegraph.Graph;
import dev.routegraph.fixture.App;
import dev.routegraph.fixture.Call;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.net.SocketTimeoutException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LimitsTest {
    private static final Flow READS = text(request -> request.bytes().length);
    private static final Flow STREAMS = text(request -> request.stream().transferTo(OutputStream.nullOutputStream()));

    private static Call post(String target, int size, boolean chunked) {
        return new Call("POST", target).withBody(new ByteArrayInputStream(new byte[size]), chunked ? -1 : size);
    }

    @ParameterizedTest
    @CsvSource({
        "/read, 100, 100", "/read, 101, routegraph.limits.body", "/stream, 200, 200",
                "/stream, 201, routegraph.limits.upload",
        "/small/read, 11, bodyLimit", "/small/stream, 11, bodyLimit", "/large/read, 50000, 50000",
                "/upload/stream, 300, 300",
        "/wrapped, 201, routegraph.limits.upload"
    })
    void sizesHoldForDeclaredAndChunkedBodies(String target, int size, String expected) {
        Graph both = path("").nest(path("/read").post(READS), path("/stream").post(STREAMS));
        App app = App.of(
                Map.of("routegraph.limits.body", "100", "routegraph.limits.upload", "200"),
                both,
                path("/small").bodyLimit(10).nest(both),
                path("/large").bodyLimit(50_000).nest(both),
                path("/upload").bodyLimit(10).uploadLimit(300).nest(both),
                path("/wrapped").post((request, response) -> {
                    InputStream body = request.stream();
                    try {
                        return body.readAllBytes().length;
                    } catch (RuntimeException e) {
                        throw new IOException("A library's own exception", e);
                    }
                }));
        for (boolean chunked : new boolean[] {false, true}) {
            Call call = app.send(post(target, size, chunked));
            assertThat(call.text()).contains(expected);
            assertThat(call.status).isEqualTo(expected.matches("\\d+") ? 201 : 413);
        }
    }

    @Test
    void aDeclaredLengthIsRefusedUnread() {
        ByteArrayInputStream body = new ByteArrayInputStream(new byte[5]);
        Call call = App.of(path("/").post(READS)).send(new Call("POST", "/").withBody(body, 1L << 40));
        assertThat(call.status).isEqualTo(413);
        assertThat(call.abandoned).isTrue();
        assertThat(body.available()).isEqualTo(5);
    }

    @Test
    void depthAndFieldsAreBounded() {
        App app = App.of(
                Map.of("routegraph.limits.json-depth", "3", "routegraph.limits.fields", "2"),
                path("/").post(echo()).get(text(request -> request.query().names())));
        assertThat(app.post("/", "application/json", "[[[1,2,3]]]").status).isEqualTo(201);
        assertThat(app.post("/", "application/json", "[[[[]]]]").text())
                .contains("400", "routegraph.limits.json-depth", "column 4");
        assertThat(app.post("/", "application/json", "9".repeat(1001)).text()).contains("400", "1000 characters");
        assertThat(app.get("/?a&b").status).isEqualTo(200);
        assertThat(app.get("/?a&b&c").text()).contains("400", "routegraph.limits.fields");
    }

    @Test
    void largeBodiesShareOneBudgetWhichIsGivenBack() {
        AtomicReference<App> app = new AtomicReference<>();
        app.set(App.of(
                Map.of("routegraph.limits.memory", "1MiB"),
                path("/").post(READS),
                path("/json").post(echo()),
                path("/both").post(text(request -> {
                    int first = request.bytes().length;
                    Call second = app.get().send(post("/", first, false));
                    return second.status + " " + second.sent("Retry-After") + " "
                            + app.get().send(post("/", 100, false)).status;
                }))));
        assertThat(app.get().send(post("/both", 900_000, false)).text()).isEqualTo("503 1 201");
        assertThat(app.get().send(post("/", 900_000, true)).status).isEqualTo(201);
        assertThat(app.get()
                        .post("/json", "application/json", "[" + "{},".repeat(20_000) + "{}]")
                        .text())
                .contains("413", "routegraph.limits.memory");
    }

    @Test
    void aBodyThatBreaksOffOrStallsIsTheClientsFault() {
        App app = App.of(path("/").post(READS));
        assertThat(app.send(new Call("POST", "/").withBody(new ByteArrayInputStream(new byte[3]), 10))
                        .text())
                .contains("400", "after 3 bytes");
        InputStream stalled = new ArrayInputStream() {
            @Override
            protected int fill(byte[] into, int offset, int length) {
                throw new UncheckedIOException(new SocketTimeoutException());
            }
        };
        assertThat(app.send(new Call("POST", "/").withBody(stalled, 10)).text())
                .contains("408", "routegraph.limits.read-timeout");
        assertThat(app.log).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 16_384, 200_000})
    void aBodyCanBeReadAgainInAnyForm(int size) {
        String body = "x".repeat(size);
        App app = App.of(path("/").post(text(request -> {
            InputStream early = request.stream();
            String half = new String(early.readNBytes(size / 2), UTF_8);
            return List.of(
                    request.hasBody() == (size > 0),
                    request.text().equals(body),
                    (half + new String(early.readAllBytes(), UTF_8)).equals(body),
                    request.stream().readAllBytes().length == size);
        })));
        for (long declared : new long[] {size, -1}) {
            assertThat(app.send(new Call("POST", "/")
                                    .withBody(new ByteArrayInputStream(body.getBytes(UTF_8)), declared))
                            .text())
                    .isEqualTo("[true, true, true, true]");
        }
    }
}
