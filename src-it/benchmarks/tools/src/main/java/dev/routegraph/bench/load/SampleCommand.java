package dev.routegraph.bench.load;

import dev.routegraph.bench.support.BenchFailure;
import dev.routegraph.bench.support.Build;
import dev.routegraph.bench.support.Programs;
import dev.routegraph.bench.support.ServerProcess;
import dev.routegraph.bench.support.Table;
import java.io.IOException;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Puts the sample under load on a small heap. Run once, by one thread. */
@Command(name = "sample", description = "The sample under load on a small heap.")
public final class SampleCommand implements Callable<Integer> {
    private static final String DOCUMENTS = "/api/customer/1/document";
    private static final String DRAFT = "{\"documentName\":\"Contract\",\"documentType\":\"pdf\"}";
    private static final int DOCUMENT_COUNT = 20;

    @Option(names = "--heap", paramLabel = "MIB", description = "The heap's limit.")
    int heapMib = 64;

    @Option(names = "--seconds", paramLabel = "N", description = "Seconds of load.")
    int seconds = 25;

    @Option(names = "--jvm", paramLabel = "FLAG", description = "A further JVM flag for the sample. Repeatable.")
    List<String> jvmFlags = List.of();

    @Mixin
    Wrk wrk = new Wrk();

    @Override
    public Integer call() throws IOException, InterruptedException {
        List<String> flags = new ArrayList<>(List.of("-Xmx" + heapMib + "m", "-XX:+UseSerialGC"));
        flags.addAll(jvmFlags);
        var table = new Table("Heap, MiB", "Requests/s", "p99, ms", "Peak resident, MiB", "Target", "Held");
        String target = "no failed request";
        try (ServerProcess sample =
                Server.ROUTEGRAPH.start(wrk.serverCores, flags, Build.routeGraphMain(Build.sample()))) {
            sample.awaitAnswer(DOCUMENTS);
            String script = script(addDocuments(sample));
            Wrk.Run run = wrk.run(sample, script, seconds);
            table.row(
                    heapMib,
                    "%,.0f".formatted(run.perSecond()),
                    "%.1f".formatted(run.p99Millis()),
                    sample.status("VmHWM") / 1024,
                    target,
                    table.held(run.perSecond() > 0));
        } catch (BenchFailure e) {
            System.err.println(e.getMessage());
            table.row(heapMib, "", "", "", target, table.held(false));
        }
        System.out.printf(
                "%s %d connections for %d s, from a cold start.%n", Programs.machine(), wrk.connections, seconds);
        return table.print();
    }

    // The load adds no documents: the sample's database is in the same heap, and would fill any.
    private static String script(List<String> documents) {
        return """
                local requests, count = {}, 0
                function init()
                  for _, document in ipairs({%s}) do
                    table.insert(requests, wrk.format('GET', document))
                    table.insert(requests, wrk.format('PUT', document, {['Content-Type'] = 'application/json'}, '%s'))
                    table.insert(requests, wrk.format('GET', '%s'))
                    table.insert(requests, wrk.format('GET', '/'))
                  end
                end
                function request()
                  count = count + 1
                  return requests[count %% #requests + 1]
                end
                """.formatted(String.join(", ", documents), DRAFT, DOCUMENTS);
    }

    /** Gives their paths, quoted for Lua. */
    private static List<String> addDocuments(ServerProcess sample) throws IOException, InterruptedException {
        HttpRequest post = HttpRequest.newBuilder(sample.uri(DOCUMENTS))
                .header("Content-Type", "application/json")
                .POST(BodyPublishers.ofString(DRAFT))
                .build();
        List<String> paths = new ArrayList<>();
        try (HttpClient client =
                HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build()) {
            for (int i = 0; i < DOCUMENT_COUNT; i++) {
                HttpResponse<String> answer = client.send(post, BodyHandlers.ofString());
                String path = answer.headers()
                        .firstValue("Location")
                        .orElseThrow(() -> sample.failure("did not add a document: " + answer + " " + answer.body()));
                paths.add("'" + path + "'");
            }
        }
        return paths;
    }
}
