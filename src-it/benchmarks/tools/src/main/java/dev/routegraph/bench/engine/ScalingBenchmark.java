package dev.routegraph.bench.engine;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.routegraph.Graph;
import dev.routegraph.Params;
import dev.routegraph.Request;
import dev.routegraph.actions.Actions;
import dev.routegraph.actions.Schema;
import dev.routegraph.internal.boot.Blueprint;
import dev.routegraph.internal.engine.Engine;
import dev.routegraph.internal.support.Jsons;
import dev.routegraph.internal.support.Settings;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** A whole request whose input has a given number of items, or ten times as many. */
@State(Scope.Thread)
@SuppressWarnings("NullAway.Init") // JMH sets the fields
public class ScalingBenchmark {
    private static final String JSON_TYPE = "application/json";
    private static final String MULTIPART_TYPE = "multipart/form-data; boundary=boundary";
    private static final String LINES_SCHEMA = """
            {"type": "array", "uniqueItems": true, "items": {"type": "object", "required": ["id", "name"],
              "properties": {"id": {"type": "integer"}, "name": {"type": "string", "pattern": "^[a-z ]+$"}}}}
            """;

    /** The kind of input. */
    public enum Input {
        JSON,
        VALID,
        INVALID,
        FORM,
        MULTIPART,
        UPLOAD,
        QUERY
    }

    @Param
    public Input input;

    @Param("100")
    public int items;

    private Engine engine;
    private List<IdleHost> sides;
    private int wantedStatus;

    @Setup
    public void build() {
        Graph graph = Graph.path("")
                .postConvert201(false)
                .nest(
                        Graph.path("/echo").post(Actions.echo()),
                        Graph.path("/validate")
                                .post(Actions.validateRequest(Schema.of(LINES_SCHEMA))
                                        .then(Actions.echo())),
                        Graph.path("/form").post(Actions.text(request -> countValues(request.form()))),
                        Graph.path("/query").get(Actions.text(request -> countValues(request.query()))),
                        Graph.path("/upload").post(Actions.text(ScalingBenchmark::countKibibytes)));
        engine = new Blueprint(Settings.of(Map.of())).graph("inputs", graph).build();
        wantedStatus = input == Input.INVALID ? 422 : 200;
        sides = List.of(checkedHost(items), checkedHost(10 * items));
    }

    private IdleHost checkedHost(int count) {
        IdleHost host = host(count);
        String answer = new String(host.ask(engine, wantedStatus), UTF_8);
        boolean right = switch (input) {
            case JSON, VALID -> Jsons.parse(answer).asJsonArray().size() == count;
            case INVALID -> Jsons.parse(answer).asJsonObject().containsKey("errors");
            case FORM, MULTIPART, UPLOAD, QUERY -> answer.equals(Integer.toString(count));
        };
        if (!right) {
            throw new IllegalStateException(input + " with " + count + " items gave " + answer);
        }
        return host;
    }

    @Benchmark
    public byte[] request(Turns turns) {
        return sides.get(turns.side).ask(engine, wantedStatus);
    }

    private IdleHost host(int count) {
        String fields = repeat(count, "&", i -> "field" + (100_000 + i) + "=caf%C3%A9+au+lait");
        String end = "--boundary--\r\n";
        return switch (input) {
            case JSON -> new IdleHost("/echo", JSON_TYPE, lines(count, "punched card"));
            case VALID -> new IdleHost("/validate", JSON_TYPE, lines(count, "punched card"));
            case INVALID -> new IdleHost("/validate", JSON_TYPE, lines(count, "PUNCHED CARD"));
            case FORM -> new IdleHost("/form", "application/x-www-form-urlencoded", fields);
            case MULTIPART ->
                new IdleHost(
                        "/form", MULTIPART_TYPE, repeat(count, "", i -> part("field" + (100_000 + i), "milk")) + end);
            case UPLOAD ->
                new IdleHost("/upload", MULTIPART_TYPE, part("file; filename=a.txt", "x".repeat(1024 * count)) + end);
            case QUERY -> new IdleHost("/query").withQuery(fields);
        };
    }

    // Numbers have six digits throughout, so that ten times the items are ten times the bytes.
    private static String lines(int count, String name) {
        return "[" + repeat(count, ",", i -> "{\"id\":" + (100_000 + i) + ",\"name\":\"" + name + "\"}") + "]";
    }

    private static String part(String name, String content) {
        return "--boundary\r\nContent-Disposition: form-data; name=" + name + "\r\n\r\n" + content + "\r\n";
    }

    private static String repeat(int count, String separator, IntFunction<String> item) {
        return IntStream.range(0, count).mapToObj(item).collect(Collectors.joining(separator));
    }

    private static int countValues(Params params) {
        return params.names().stream().mapToInt(name -> params.all(name).size()).sum();
    }

    private static long countKibibytes(Request request) throws IOException {
        try (InputStream file = request.files("file").get(0).stream()) {
            return file.transferTo(OutputStream.nullOutputStream()) / 1024;
        }
    }
}
