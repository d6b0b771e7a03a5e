package dev.routegraph.web;

import static dev.routegraph.Graph.path;
import static dev.routegraph.web.Responses.asDownload;
import static dev.routegraph.web.Responses.encoded;
import static dev.routegraph.web.Responses.events;
import static dev.routegraph.web.Responses.file;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.routegraph.Flow;
import dev.routegraph.Graph;
import dev.routegraph.RequestFunction;
import dev.routegraph.StatusException;
import dev.routegraph.actions.Actions;
import dev.routegraph.testing.Reply;
import dev.routegraph.testing.TestClient;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The examples of docs/responses.md. */
class ResponsesPageTest {
    @Test
    void aBodyWithHeaders() {
        Graph feed = path("/feed").get((request, response) -> {
            response.xml("<feed/>")
                    .header("Cache-Control", "max-age=60")
                    .addHeader("Link", "</feed?page=2>; rel=next")
                    .addHeader("Link", "</feed?page=9>; rel=last");
            return 200;
        });

        assertThat(TestClient.of(feed).get("/feed").send().expect(200).headers("Link"))
                .hasSize(2);
    }

    @Test
    void aThrownStatus() {
        Graph busy = path("/busy").get((request, response) -> {
            throw StatusException.tooManyRequests("Try again in a minute").withHeader("Retry-After", "60");
        });

        assertThat(TestClient.of(busy).get("/busy").send().expect(429).header("Retry-After"))
                .contains("60");
    }

    static Flow lines(RequestFunction<List<String>> function) {
        return encoded(
                "text/plain; charset=UTF-8",
                function,
                (list, out) -> out.write(String.join("\n", list).getBytes(UTF_8)));
    }

    @Test
    void aFormatOfYourOwn() {
        Graph names = path("/names").get(lines(request -> List.of("Ada", "Grace")));

        assertThat(TestClient.of(names).get("/names").send().text()).isEqualTo("Ada\nGrace");
    }

    @Test
    void aDownload(@TempDir Path folder) throws IOException {
        Files.writeString(folder.resolve("7.pdf"), "seven");
        Graph invoices = path("/invoices/{id}")
                .get(file(request -> folder.resolve(request.pathVariable("id", Long.class) + ".pdf"))
                        .then(asDownload(request -> "Rechnung März.pdf")));

        Reply reply = TestClient.of(invoices).get("/invoices/7").send().expect(200);
        assertThat(reply.text()).isEqualTo("seven");
        assertThat(reply.header("Content-Disposition").orElseThrow()).endsWith("Rechnung%20M%C3%A4rz.pdf");
    }

    @Test
    void aStream() {
        Graph numbers = path("/numbers").get((request, response) -> {
            response.stream("application/x-ndjson", out -> {
                for (int i = 1; i <= 3; i++) {
                    out.write((i + "\n").getBytes(UTF_8));
                    out.flush();
                }
            });
            return 200;
        });

        assertThat(TestClient.of(numbers).get("/numbers").send().text()).isEqualTo("1\n2\n3\n");
    }

    @Test
    void serverSentEvents() {
        Graph progress = path("/progress").get(events(request -> {
            int seen = request.headers().get("Last-Event-ID", Integer.class, 0);
            return events -> {
                for (int step = seen + 1; step <= 4; step++) {
                    events.send("progress", Integer.toString(step), step * 25 + "%");
                }
            };
        }));

        assertThat(TestClient.of(progress)
                        .get("/progress")
                        .header("Last-Event-ID", "3")
                        .send()
                        .text())
                .isEqualTo("event: progress\nid: 4\ndata: 100%\n\n");
    }

    @Test
    void aSinglePageApp(@TempDir Path dist) throws IOException {
        Files.writeString(dist.resolve("index.html"), "shell");
        Files.writeString(Files.createDirectory(dist.resolve("assets")).resolve("app-1f3a.js"), "code");
        Graph pages = StaticFiles.folder(dist).fallback("index.html").at("/");
        Graph assets = StaticFiles.folder(dist.resolve("assets"))
                .cacheControl("max-age=31536000, immutable")
                .at("/assets");

        TestClient client = TestClient.of(pages, assets);
        assertThat(client.get("/orders/7").send().text()).isEqualTo("shell");
        assertThat(client.get("/assets/app-1f3a.js").send().header("Cache-Control"))
                .contains("max-age=31536000, immutable");
    }

    @Test
    void gzipForOneGraph() {
        Graph report = path("/report").get(Actions.text(request -> "x".repeat(600)));
        Graph compressed = report.use(Gzip.defaults().level(9).minSize(512));

        assertThat(TestClient.of(compressed)
                        .get("/report")
                        .header("Accept-Encoding", "gzip")
                        .send()
                        .header("Content-Encoding"))
                .contains("gzip");
    }

    @Test
    void probes() {
        AtomicBoolean cacheIsWarm = new AtomicBoolean();
        Graph health = Health.probes().readiness("cache", cacheIsWarm::get).at("/health");

        assertThat(TestClient.of(health).get("/health/ready").send().expect(503).at("/checks/0/name"))
                .isEqualTo("cache");
    }
}
