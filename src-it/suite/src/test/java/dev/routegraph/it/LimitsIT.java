package dev.routegraph.it;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.routegraph.it.harness.Host;
import dev.routegraph.it.harness.OnEveryHost;
import dev.routegraph.it.harness.RawConnection;
import dev.routegraph.it.harness.Reply;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;

/** Each {@code routegraph.limits.*} setting, for declared and chunked lengths. */
class LimitsIT {
    private static final String BYTES = "application/octet-stream";
    private static final String JSON = "application/json";
    private static final String FORM = "application/x-www-form-urlencoded";
    private static final int MIB = 1 << 20;

    private static Host strict(Host host) {
        return host.with(
                "routegraph.limits.body=2000",
                "routegraph.limits.upload=8000",
                "routegraph.limits.json-depth=3",
                "routegraph.limits.fields=4",
                "routegraph.limits.read-timeout=2s");
    }

    @OnEveryHost
    void theBodyLimitHoldsToTheByte(Host host) {
        accepts(strict(host), "/limits/bytes", BYTES, "x".repeat(2000));
        refuses(strict(host), "/limits/bytes", BYTES, "x".repeat(2001), 413, "2000", "routegraph.limits.body");
    }

    @OnEveryHost
    void aRoutesOwnBodyLimitReplacesTheSetting(Host host) {
        accepts(strict(host), "/limits/own", BYTES, "x".repeat(5000));
        refuses(strict(host), "/limits/own", BYTES, "x".repeat(5001), 413, "5000", "bodyLimit");
    }

    @OnEveryHost
    void theUploadLimitHoldsForAStream(Host host) {
        accepts(strict(host), "/limits/stream", BYTES, "x".repeat(8000));
        refuses(strict(host), "/limits/stream", BYTES, "x".repeat(8001), 413, "8000", "routegraph.limits.upload");
    }

    @OnEveryHost
    void theUploadLimitHoldsForAMultipartBody(Host host) {
        String type = "multipart/form-data; boundary=b";
        String part = "--b\r\nContent-Disposition: form-data; name=f; filename=f\r\n\r\n%s\r\n--b--\r\n";

        accepts(strict(host), "/limits/form", type, part.formatted("x".repeat(7000)));
        refuses(strict(host), "/limits/form", type, part.formatted("x".repeat(8000)), 413, "routegraph.limits.upload");
    }

    @OnEveryHost
    void theDepthLimitHolds(Host host) {
        accepts(strict(host), "/limits/json", JSON, "[[[]]]");
        refuses(strict(host), "/limits/json", JSON, "[[[[]]]]", 400, "routegraph.limits.json-depth");
        refuses(host, "/limits/json", JSON, "[".repeat(100_000), 400, "200", "routegraph.limits.json-depth");
    }

    @OnEveryHost
    void aNumbersLengthAndExponentAreBounded(Host host) {
        refuses(host, "/limits/json", JSON, "[1e999999999]", 400, "exponent");
        refuses(host, "/limits/json", JSON, "[" + "9".repeat(100_000) + "]", 400, "characters");
    }

    @OnEveryHost
    void theFieldLimitHoldsForFormsAndQueriesAndNotForJson(Host host) {
        Host app = strict(host);

        accepts(app, "/limits/form", FORM, fields(4));
        refuses(app, "/limits/form", FORM, fields(5), 400, "routegraph.limits.fields");
        app.get("/limits/query?" + fields(4)).expect(200);
        assertThat(app.get("/limits/query?" + fields(5)).expect(400).text()).contains("routegraph.limits.fields");
        accepts(app, "/limits/json", JSON, "[1,2,3,4,5,6]");
    }

    @OnEveryHost
    void theDefaultLimitsAreNotUndercutByTheServersOwn(Host host) {
        accepts(host, "/limits/bytes", BYTES, "x".repeat(10 * MIB));
        accepts(host, "/limits/stream", BYTES, "x".repeat(40 * MIB));
        accepts(host, "/limits/form", FORM, fields(10_000));
    }

    @OnEveryHost
    void aDeclaredLengthIsRefusedBeforeTheBodyIsSent(Host host) {
        try (RawConnection connection = host.connect()) {
            Reply reply = connection
                    .sendHead("POST", "/limits/bytes", "Content-Length: " + (10 * MIB + 1))
                    .read();

            assertThat(reply.expect(413).text()).contains("routegraph.limits.body");
        }
    }

    @OnEveryHost
    void aChunkedBodyIsRefusedBeforeItEnds(Host host) {
        try (RawConnection connection = strict(host).connect()) {
            connection
                    .sendHead("POST", "/limits/bytes", "Transfer-Encoding: chunked")
                    .send(chunk("x".repeat(3000)));

            assertThat(connection.read().expect(413).header("Connection")).isEqualToIgnoringCase("close");
        }
    }

    @OnEveryHost
    void aBodyThatNeedsMoreThanTheMemoryLimitIs413(Host host) {
        Host app = host.with("routegraph.limits.memory=1MiB");

        accepts(app, "/limits/json", JSON, "[" + "{},".repeat(1000) + "{}]");
        String large = "[" + "{},".repeat(20_000) + "{}]";
        // An earlier request gives its memory back just after its answer. Until then this one gets 503.
        await().untilAsserted(() -> refuses(app, "/limits/json", JSON, large, 413, "routegraph.limits.memory"));
    }

    @OnEveryHost
    void manyLargeBodiesAtOnceGet503AndTheServerLives(Host host) {
        byte[] body = new byte[9 * MIB];
        // Together they are larger than the heap on Helidon and Tomcat, and than the default budget on the others.
        List<CompletableFuture<Reply>> calls = IntStream.range(0, 30)
                .mapToObj(
                        i -> CompletableFuture.supplyAsync(() -> upload(host, body), work -> new Thread(work).start()))
                .toList();
        host.process().await("refused or held every body", () -> {
            long answered = calls.stream().filter(CompletableFuture::isDone).count();
            return answered + Integer.parseInt(host.get("/limit-probes/holding").text()) == calls.size();
        });
        host.postJson("/limits/json", "[]").expect(200);
        host.request("DELETE", "/limit-probes/holding").send().expect(204);

        List<Reply> replies = calls.stream().map(CompletableFuture::join).toList();
        assertThat(replies).extracting(Reply::status).containsOnly(200, 503);
        assertThat(replies).filteredOn(reply -> reply.status() == 503).allSatisfy(reply -> {
            assertThat(reply.header("Retry-After")).matches("\\d+");
            assertThat(reply.text()).contains("routegraph.limits.memory");
        });
        host.post("/limits/bytes", BYTES, body).expect(200);
    }

    @OnEveryHost
    void aClientThatTricklesGets408(Host host) {
        try (RawConnection connection = strict(host).connect()) {
            connection.sendHead("POST", "/limits/bytes", "Content-Length: 1000");
            CompletableFuture<Reply> reply =
                    CompletableFuture.supplyAsync(connection::read, work -> new Thread(work).start());
            await().atMost(Duration.ofSeconds(60))
                    .pollInterval(Duration.ofMillis(300))
                    .ignoreException(UncheckedIOException.class)
                    .until(() -> {
                        if (!reply.isDone()) {
                            connection.send("x");
                        }
                        return reply.isDone();
                    });

            assertThat(reply.join().expect(408).text()).contains("routegraph.limits.read-timeout");
        }
    }

    /** A servlet cannot interrupt a read, so there it takes the server's own timeout, which the harness shortens. */
    @OnEveryHost
    void aClientThatFallsSilentIsDropped(Host host) {
        Host app = strict(host);
        try (RawConnection connection = app.connect()) {
            connection.sendHead("POST", "/limits/bytes", "Content-Length: 1000").send("x");

            if (!connection.isClosedByServer()) {
                connection.readHead().expect(408);
            }
            await().atMost(Duration.ofSeconds(60))
                    .until(() -> app.get("/limit-probes/contexts").text().equals("0"));
        }
    }

    /** Reads the answer even if sending fails, as curl does: a server that refuses a body need not read the rest. */
    private static Reply upload(Host host, byte[] body) {
        try (RawConnection connection = host.connect()) {
            connection.sendHead("POST", "/limits/hold", "Content-Length: " + body.length);
            try {
                connection.send(body);
            } catch (UncheckedIOException refusedEarly) {
                // The answer is waiting.
            }
            return connection.read();
        }
    }

    private static String fields(int count) {
        return IntStream.range(0, count).mapToObj(i -> "f" + i + "=v").collect(joining("&"));
    }

    private static String chunk(String data) {
        return Integer.toHexString(data.length()) + "\r\n" + data + "\r\n";
    }

    private static void accepts(Host host, String target, String type, String body) {
        declaredAndChunked(host, target, type, body).forEach(reply -> reply.expect(200));
    }

    private static void refuses(Host host, String target, String type, String body, int status, String... named) {
        declaredAndChunked(host, target, type, body)
                .forEach(reply -> assertThat(reply.expect(status).json().getString("detail"))
                        .contains(named));
    }

    private static List<Reply> declaredAndChunked(Host host, String target, String type, String body) {
        try (RawConnection declared = host.connect();
                RawConnection chunked = host.connect()) {
            String typeLine = "Content-Type: " + type;
            return List.of(
                    declared.sendHead("POST", target, typeLine, "Content-Length: " + body.length())
                            .send(body)
                            .read(),
                    chunked.sendHead("POST", target, typeLine, "Transfer-Encoding: chunked")
                            .send(chunk(body) + chunk(""))
                            .read());
        }
    }
}
