package dev.routegraph.web;

import static dev.routegraph.Graph.path;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.routegraph.Action;
import dev.routegraph.BodyWriter;
import dev.routegraph.StatusException;
import dev.routegraph.actions.Actions;
import dev.routegraph.fixture.App;
import dev.routegraph.fixture.Call;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class GzipTest {
    private static final String TEXT = "All work and no play. ".repeat(100);

    private static Call call(Gzip gzip, String method, String accepted, Action action) {
        return App.of(path("/").use(gzip).get(action)).send(new Call(method, "/").with("Accept-Encoding", accepted));
    }

    private static Call get(Action action) {
        return call(Gzip.defaults(), "GET", "gzip", action);
    }

    private static Action text(int status, String header, String value) {
        return (request, response) -> {
            response.text(TEXT).header(header, value);
            return status;
        };
    }

    private static Action stream(BodyWriter writer) {
        return (request, response) -> response.stream("text/plain", writer).status();
    }

    private static String unzip(Call call) throws IOException {
        return new String(
                new GZIPInputStream(new ByteArrayInputStream(call.sentBody.toByteArray())).readAllBytes(), UTF_8);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            gzip, deflate, br           | true
            GZIP;Q=0.1                  | true
            x-gzip                      | true
            *                           | true
            br;q=x, gzip                | true
            gzip;q=0.5, identity;q=0.4  | true
            gzip;q=0.5, identity        | false
            gzip;q=0, *                 | false
            *;q=0                       | false
            br                          | false
            ''                          | false
            """)
    void qualitiesAreHonouredAndVaryIsAlwaysSet(String accepted, boolean compressed) throws IOException {
        Call call = call(Gzip.defaults(), "GET", accepted, text(200, "Vary", "Accept"));
        assertThat(call.sent("Content-Encoding")).isEqualTo(compressed ? "gzip" : null);
        assertThat(compressed ? unzip(call) : call.text()).isEqualTo(TEXT);
        assertThat(call.sent("Vary")).isEqualTo("Accept, Accept-Encoding");
    }

    @ParameterizedTest
    @CsvSource({
        "200, Content-Encoding, br",
        "200, Cache-Control, 'public, No-Transform'",
        "200, Content-Type, image/png",
        "200, Content-Digest, sha-256=:x:",
        "206, Content-Range, bytes 0-2199/5000"
    })
    void someBodiesAreLeftAlone(int status, String header, String value) {
        assertThat(get(text(status, header, value)).text()).isEqualTo(TEXT);
    }

    @ParameterizedTest
    @ValueSource(ints = {204, 205, 304})
    void aStatusWithoutABodyGetsNoneAndNoEncoding(int status) {
        Call call = get(text(status, "X-Any", "1"));
        assertThat(call.sentBody.size()).isZero();
        assertThat(call.sent("Content-Encoding")).isNull();
    }

    @Test
    void levelSizeAndTypesCanBeChosen() {
        Action counting = Actions.text(request ->
                IntStream.range(0, 3000).mapToObj(i -> "n" + i * i % 97).toList());
        long fast = call(Gzip.defaults().level(1), "GET", "gzip", counting).sentLength;
        assertThat(call(Gzip.defaults().level(9), "GET", "gzip", counting).sentLength)
                .isLessThan(fast);
        Action text = Actions.text(request -> TEXT);
        assertThat(call(Gzip.defaults().minSize(2200), "GET", "gzip", text).sent("Content-Encoding"))
                .isEqualTo("gzip");
        assertThat(call(Gzip.defaults().minSize(2201), "GET", "gzip", text).text())
                .isEqualTo(TEXT);
        assertThat(call(Gzip.defaults().types("*+json"), "GET", "gzip", text).sent("Vary"))
                .isNull();
        assertThatThrownBy(() -> Gzip.defaults().level(10)).hasMessageContaining("1 to 9");
        assertThatThrownBy(() -> App.of(Map.of("routegraph.gzip.enabled", "true", "routegraph.gzip.types", "html")))
                .hasMessageContainingAll("routegraph.gzip.*", "\"html\"");
    }

    @Test
    void theTagOfACompressedBodyIsWeakAlsoInA304WithoutABody() {
        assertThat(get(text(200, "ETag", "\"1\"")).sent("ETag")).isEqualTo("W/\"1\"");
        App app = App.of(path("/").use(Gzip.defaults()).get((request, response) -> {
            response.header("ETag", "\"1\"");
            return 304;
        }));
        for (String held : List.of("W/\"1\"", "\"1\"")) {
            assertThat(app.send(new Call("GET", "/").with("If-None-Match", held))
                            .sent("ETag"))
                    .isEqualTo(held);
        }
    }

    @Test
    void headHasTheHeadersOfGet() {
        for (Action action : List.of(text(200, "ETag", "\"1\""), stream(out -> out.write('a')))) {
            Call head = call(Gzip.defaults(), "HEAD", "gzip", action);
            assertThat(head.sentHeaders).isEqualTo(get(action).sentHeaders).containsKey("Content-Encoding");
            assertThat(head.sentLength).isEqualTo(get(action).sentLength);
        }
    }

    @Test
    void anErrorsBodyIsCompressedToo() throws IOException {
        Call call = get(text(404, "X-Any", "1"));
        assertThat(call.status).isEqualTo(404);
        assertThat(unzip(call)).isEqualTo(TEXT);
    }

    @Test
    void aWriterThatFailsAtOnceGivesAPlainError() {
        Call call = get(stream(out -> {
            throw StatusException.conflict("Busy");
        }));
        assertThat(call.detail()).isEqualTo("Busy");
        assertThat(call.sent("Content-Encoding")).isNull();
    }

    @Test
    void aWriterThatClosesAndFailsLeavesNoTrailer() {
        Call call = get(stream(out -> {
            try (out) {
                out.write('a');
                out.flush();
                throw new IllegalStateException();
            }
        }));
        assertThat(call.aborted).isTrue();
        assertThatThrownBy(() -> unzip(call)).isInstanceOf(IOException.class);
    }

    @Test
    void aDeclaredLengthIsStillChecked() {
        Call call = get((request, response) -> response.stream("text/plain", out -> out.write('a'))
                .header("Content-Length", "5000")
                .status());
        assertThat(call.status).isEqualTo(500);
    }

    @Test
    void aGraphsOwnTakesThePlaceOfTheSettings() {
        Action text = Actions.text(request -> TEXT);
        App app = App.of(
                Map.of("routegraph.gzip.enabled", "true"),
                path("/on").get(text),
                path("/off").use(Gzip.defaults().types()).get(text));
        assertThat(app.send(new Call("GET", "/on").with("Accept-Encoding", "gzip"))
                        .sent("Content-Encoding"))
                .isEqualTo("gzip");
        assertThat(app.send(new Call("GET", "/off").with("Accept-Encoding", "gzip"))
                        .text())
                .isEqualTo(TEXT);
    }
}
