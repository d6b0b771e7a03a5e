package dev.routegraph.web;

import static dev.routegraph.Graph.path;
import static dev.routegraph.web.Responses.asDownload;
import static dev.routegraph.web.Responses.asInline;
import static dev.routegraph.web.Responses.encoded;
import static dev.routegraph.web.Responses.events;
import static dev.routegraph.web.Responses.file;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.routegraph.Action;
import dev.routegraph.Flow;
import dev.routegraph.actions.Actions;
import dev.routegraph.fixture.App;
import dev.routegraph.fixture.Call;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ResponsesTest {
    @TempDir
    Path folder;

    private static Call get(Action action) {
        return App.of(path("/").get(action)).get("/");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            my report.pdf | filename="my report.pdf"
            报告.txt      | filename="__.txt"; filename*=UTF-8''%E6%8A%A5%E5%91%8A.txt
            a"; b=%41     | filename="a_; b=_41"; filename*=UTF-8''a%22%3B%20b%3D%2541
            ../a\\b       | filename=".._a_b"
            """)
    void aNameInAnyScriptStaysOneParameter(String name, String parameters) {
        Flow text = Actions.text(request -> "x");
        assertThat(get(text.then(asDownload(request -> name))).sent("Content-Disposition"))
                .isEqualTo("attachment; " + parameters);
        assertThat(get(text.then(asInline(request -> name))).sent("Content-Disposition"))
                .isEqualTo("inline; " + parameters);
    }

    @Test
    void aDownloadKeepsItsRangeAndIsPrivate() throws IOException {
        Path pdf = Files.writeString(folder.resolve("a.PDF"), "0123456789");
        Flow download = file(request -> pdf).then(asDownload(request -> "b.pdf"));
        App app = App.of(path("/").get(download).post(download).postConvert201(false));
        Call call = app.send(new Call("GET", "/").with("Range", "bytes=8-"));
        assertThat(call.status).isEqualTo(206);
        assertThat(call.text()).isEqualTo("89");
        assertThat(call.sent("Content-Type")).isEqualTo("application/pdf");
        assertThat(call.sent("Cache-Control")).isEqualTo("private, no-cache");
        assertThat(app.send(new Call("POST", "/").with("If-None-Match", "*")).text())
                .isEqualTo("0123456789");
    }

    @Test
    void whatIsNotThereIs404() {
        for (Flow flow : List.of(
                file(request -> null),
                file(request -> folder),
                file(request -> folder.resolve("missing")),
                events(request -> null),
                encoded("text/csv", request -> null, (value, out) -> {}))) {
            assertThat(get(flow).status).isEqualTo(404);
        }
    }

    @Test
    void anEncodersExceptionFollowsTheEdges() {
        Flow broken = encoded("text/csv", request -> "x", (value, out) -> {
            throw new IOException();
        });
        assertThat(get(broken.on(500, Actions.text(request -> "handled"))).text())
                .isEqualTo("handled");
    }

    @Test
    void noTextCanAddAFieldToAnEvent() {
        Call call = get(events(request -> events -> {
            events.retry(Duration.ofSeconds(2));
            events.send("a\r\n\revent: x\n");
            events.comment("b\nid: 1");
            events.send("note", "7", " 你好");
            assertThatThrownBy(() -> events.send("a\ndata: x", "")).isInstanceOf(IllegalArgumentException.class);
            assertThatThrownBy(() -> events.send("a", "1\r", "")).isInstanceOf(IllegalArgumentException.class);
        }));
        assertThat(call.aborted).isFalse();
        assertThat(call.text()).isEqualTo("""
                retry: 2000

                data: a
                data:\s
                data: event: x
                data:\s

                : b
                : id: 1

                event: note
                id: 7
                data:  你好

                """);
    }
}
