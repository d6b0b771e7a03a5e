package dev.routegraph.it;

import static org.assertj.core.api.Assertions.assertThat;

import dev.routegraph.it.harness.App;
import dev.routegraph.it.harness.Build;
import dev.routegraph.it.harness.ChildProcess;
import dev.routegraph.it.harness.Host;
import dev.routegraph.it.harness.Launch;
import dev.routegraph.it.harness.Reply;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiConsumer;
import org.junit.jupiter.api.Test;

/** The stand-alone sample with a database outside its own memory. */
class SampleDatabaseIT {
    private static final String DOCUMENTS = "/api/customer/1/document";
    private static final String LOOPBACK_ONLY = "-Dh2.bindAddress=127.0.0.1";

    @Test
    void replicasThatStartAtOnceShareADatabaseServerAndAreNotReadyWithoutIt() throws Exception {
        int port = ChildProcess.freePort();
        ProcessBuilder h2 = new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                LOOPBACK_ONLY,
                "-cp",
                Build.locationOf(org.h2.tools.Server.class).toString(),
                org.h2.tools.Server.class.getName(),
                "-tcp",
                "-tcpPort",
                String.valueOf(port),
                "-ifNotExists");
        try (ChildProcess database = ChildProcess.start(Build.newFolder("h2"), h2)) {
            database.awaitLog("TCP server running");
            withTwoReplicas("jdbc:h2:tcp://127.0.0.1:" + port + "/mem:shared", (first, second) -> {
                assertShared(first, second);

                database.signal("KILL");
                database.awaitExit();
                first.get("/health/ready").expect(503);
                first.get("/health/live").expect(200);
            });
        }
    }

    @Test
    void replicasThatStartAtOnceShareAFile() {
        Path file = Build.newFolder("h2").resolve("documents");

        withTwoReplicas("jdbc:h2:" + file + ";AUTO_SERVER=TRUE", SampleDatabaseIT::assertShared);
    }

    @Test
    void documentsInAFileOutliveTheProcess() {
        String url = "jdbc:h2:" + Build.newFolder("h2").resolve("documents");
        Reply created;
        try (Host host = serve(url)) {
            created =
                    host.postJson(DOCUMENTS, "{\"documentName\": \"Contract\"}").expect(201);
            host.process().signal("TERM");
            assertThat(host.process().awaitExit()).isZero();
        }
        try (Host host = serve(url)) {
            assertThat(host.get(created.header("Location")).expect(200).json()).isEqualTo(created.json());
        }
    }

    private static void assertShared(Host first, Host second) {
        Reply one = first.postJson(DOCUMENTS, "{\"documentName\": \"One\"}").expect(201);
        Reply two = second.postJson(DOCUMENTS, "{\"documentName\": \"Two\"}").expect(201);

        for (Host replica : List.of(first, second)) {
            assertThat(replica.get(DOCUMENTS).expect(200).jsonValue().asJsonArray())
                    .containsExactly(one.json(), two.json());
        }
    }

    private static void withTwoReplicas(String url, BiConsumer<Host, Host> test) {
        CompletableFuture<Host> starting = CompletableFuture.supplyAsync(() -> serve(url));
        try (Host first = serve(url)) {
            test.accept(first, starting.join());
        } finally {
            starting.join().close();
        }
    }

    private static Host serve(String url) {
        return Launch.of(App.SAMPLE)
                .jvmFlags(LOOPBACK_ONLY)
                .environment("DOCUMENTS_JDBC_URL", url)
                .serve();
    }
}
