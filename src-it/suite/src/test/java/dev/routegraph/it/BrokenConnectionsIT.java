package dev.routegraph.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.routegraph.it.harness.Host;
import dev.routegraph.it.harness.OnEveryHost;
import dev.routegraph.it.harness.RawConnection;
import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Clients that leave, and responses that fail on their way. */
class BrokenConnectionsIT {
    private static final Duration PATIENCE = Duration.ofSeconds(60);

    /** Each sends a request up to some stage. */
    private static final List<Consumer<RawConnection>> STAGES = List.of(
            client -> {},
            client -> client.send("POST /lim"),
            client -> client.sendHead("POST", "/limits/bytes", "Content-Length: 100"),
            client -> client.sendHead("POST", "/limits/bytes", "Content-Length: 9000000")
                    .send(new byte[300_000]),
            client -> client.sendHead("POST", "/limits/stream", "Transfer-Encoding: chunked")
                    .send("fffff\r\n")
                    .send(new byte[300_000]),
            client -> client.sendHead(
                            "POST",
                            "/limits/form",
                            "Content-Type: multipart/form-data; boundary=b",
                            "Content-Length: 9000000")
                    .send("--b\r\nContent-Disposition: form-data; name=f; filename=f\r\n\r\n")
                    .send(new byte[300_000]),
            client -> client.sendHead("POST", "/limits/bytes", "Content-Length: 1")
                    .send("x"),
            client -> client.sendHead("GET", "/limits/endless").readHead().expect(200));

    @OnEveryHost
    void aStreamThatIsCutShortCanBeToldFromAWholeOne(Host host) {
        for (String target : List.of("/limits/cut", "/limits/cut?length=1000")) {
            assertThatThrownBy(() -> host.raw("GET", target)).as(target).hasRootCauseInstanceOf(EOFException.class);
        }
        host.process().awaitLog("The report's source is gone");
        host.get("/protocol/text").expect(200);
    }

    @OnEveryHost
    void clientsThatLeaveAtAnyStageLeakNothing(Host host) {
        // So little that bodies which were not given back would soon fill it.
        Host app = host.with("routegraph.limits.memory=8MiB");
        Path descriptors = Path.of("/proc", String.valueOf(app.process().pid()), "fd");
        assumeTrue(Files.isDirectory(descriptors), "Counting a process's open files needs /proc");
        leaveAtEveryStage(app, 2);
        long socketsBefore = count(descriptors, "socket:");

        String log = app.logDuring(() -> leaveAtEveryStage(app, 40));

        await().atMost(PATIENCE).untilAsserted(() -> {
            assertThat(count(descriptors, app.tempFolder() + "/routegraph-")).isZero();
            assertThat(count(app.tempFolder(), app.tempFolder() + "/routegraph-"))
                    .isZero();
            assertThat(count(descriptors, "socket:")).isLessThanOrEqualTo(socketsBefore + 5);
        });
        assertThat(app.process().jcmd("Thread.print")).doesNotContain("at dev.routegraph.internal.engine.");
        assertThat(log).doesNotContain("\tat ", "\\tat ");
        app.post("/limits/bytes", "text/plain", new byte[8_000_000]).expect(200);
    }

    private static void leaveAtEveryStage(Host app, int rounds) {
        for (int round = 0; round < rounds; round++) {
            for (Consumer<RawConnection> stage : STAGES) {
                try (RawConnection client = app.connect()) {
                    stage.accept(client);
                    if (round % 2 == 0) {
                        client.abort();
                    }
                }
            }
        }
        await().atMost(PATIENCE)
                .untilAsserted(
                        () -> assertThat(app.get("/limit-probes/contexts").text())
                                .as("open request contexts")
                                .isEqualTo("0"));
    }

    /** How many files of a folder have this text in their path, or in the target of their link. */
    private static long count(Path folder, String text) {
        try (Stream<Path> files = Files.list(folder)) {
            return files.filter(file -> target(file).contains(text)).count();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static String target(Path file) {
        try {
            return Files.readSymbolicLink(file).toString();
        } catch (IOException notALink) {
            return file.toString();
        }
    }
}
