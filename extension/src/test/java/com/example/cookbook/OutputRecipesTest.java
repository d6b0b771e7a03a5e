package com.example.cookbook;

import static dev.routegraph.Graph.path;
import static dev.routegraph.actions.Actions.text;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.routegraph.Graph;
import dev.routegraph.testing.Reply;
import dev.routegraph.testing.TestClient;
import dev.routegraph.web.Gzip;
import dev.routegraph.web.Responses;
import dev.routegraph.web.StaticFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The cookbook's recipes for responses. */
class OutputRecipesTest {
    @TempDir
    Path folder;

    @Test
    void offerADownload() throws IOException {
        Graph graph = path("/invoices/{id}")
                .get(Responses.file(request -> folder.resolve(request.pathVariable("id", Long.class) + ".pdf"))
                        .then(Responses.asDownload(request -> "Invoice.pdf")));

        TestClient client = TestClient.of(graph);
        Files.writeString(folder.resolve("7.pdf"), "%PDF");
        Reply reply = client.get("/invoices/7").send().expect(200);
        assertThat(reply.text()).isEqualTo("%PDF");
        assertThat(reply.header("Content-Disposition")).hasValue("attachment; filename=\"Invoice.pdf\"");
        client.get("/invoices/8").send().expect(404);
    }

    @Test
    void serveASinglePageApp() throws IOException {
        Files.writeString(folder.resolve("index.html"), "<main></main>");

        Graph graph = StaticFiles.folder(folder).fallback("index.html").at("/app");

        TestClient client = TestClient.of(graph);
        assertThat(client.get("/app/orders/7").send().expect(200).text()).isEqualTo("<main></main>");
        client.get("/app/missing.js").send().expect(404);
    }

    @Test
    void streamALargeBody() {
        Graph graph = path("/squares.csv").get((request, response) -> {
            response.stream("text/csv", out -> {
                for (long n = 1; n <= 1000; n++) {
                    out.write((n + "," + n * n + "\n").getBytes(UTF_8));
                }
            });
            return 200;
        });

        TestClient client = TestClient.of(graph);
        assertThat(client.get("/squares.csv").send().expect(200).text())
                .hasLineCount(1000)
                .endsWith("1000,1000000\n");
    }

    @Test
    void sendServerSentEvents() {
        Graph graph = path("/progress").get(Responses.events(request -> events -> {
            events.send("progress", "50");
            events.send("done", "100");
        }));

        TestClient client = TestClient.of(graph);
        assertThat(client.get("/progress").send().expect(200).text())
                .containsSubsequence("progress", "50", "done", "100");
    }

    @Test
    void compressResponses() {
        Graph graph = path("/report").use(Gzip.defaults()).get(text(request -> "row\n".repeat(1000)));

        TestClient client = TestClient.of(graph);
        assertThat(client.get("/report")
                        .header("Accept-Encoding", "gzip")
                        .send()
                        .header("Content-Encoding"))
                .hasValue("gzip");
    }
}
