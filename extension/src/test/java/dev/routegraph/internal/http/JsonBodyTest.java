package dev.routegraph.internal.http;

import static dev.routegraph.Graph.path;
import static dev.routegraph.actions.Actions.echo;
import static dev.routegraph.actions.Actions.json;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.routegraph.fixture.App;
import dev.routegraph.fixture.Call;
import java.nio.charset.Charset;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class JsonBodyTest {
    private static final App APP = App.of(path("/").post(echo()));

    private record Greeting(String text, int times) {}

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            ``              | is empty        | line 1, column 1
            {"a":}          | unexpected '}'  | line 1, column 6
            {~  "a": tru }  | unexpected      | line 2, column 11
            {~"a":1,~}      | unexpected '}'  | line 3, column 1
            {'a':1}         | double quotes   | line 1, column 2
            {"a":1 // b~}   | no comments     | line 1, column 8
            {"a":"b         | ends too early  | line 1, column 8
            [1,~2           | ends too early  | line 2, column 2
            {               | ends too early  | line 1, column 2
            {}~ x           | text after      | line 2, column 2
            {} {}           | text after      | line 1, column 4
            1 2             | text after      | line 1, column 3
            12x             | text after      | line 1, column 3
            "a"b            | text after      | line 1, column 4
            truex           | text after      | line 1, column 5
            [1e9999]        | exponent        | line 1, column 2
            """)
    void aBadBodyIs400ThatSaysWhichAndWhere(String body, String which, String where) {
        Call call = APP.post("/", "application/json", body.replace("~", "\r\n"));
        assertThat(call.status).isEqualTo(400);
        assertThat(call.detail()).contains(which, where);
    }

    @Test
    void placesAreRightFarIntoABody() {
        String start = "[\n" + "\"abcdefg\",\n".repeat(3000);
        assertThat(APP.post("/", "application/json", start + " ]").detail()).contains("line 3002, column 2.");
        assertThat(APP.post("/", "application/json", start + "1] x").detail()).contains("line 3002, column 4.");
        assertThat(APP.post("/", "application/json", start + "1]").status).isEqualTo(201);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "0",
                "-12",
                "1.50",
                "true",
                "null",
                "\"a\\n\\ud800\"",
                "[]",
                "{}",
                "[123456789012345678901234567890.123456789,{\"你\":\"😀\"}]"
            })
    void everyValueComesBackExactly(String body) {
        assertThat(APP.post("/", "application/json", body).text()).isEqualTo(body);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            UTF-8      | true  | application/json
            UTF-16LE   | true  | application/json; charset=utf-8
            UTF-16BE   | true  | application/json
            UTF-16LE   | false | application/json
            UTF-32LE   | true  | application/json
            UTF-32BE   | false | application/json
            ISO-8859-1 | false | Application/JSON;Charset="latin-1"
            UTF-8      | false | application/vnd.api+json; odd; charset=UTF8
            """)
    void everyUsualEncodingReadsAsTheSameDocument(String charset, boolean mark, String contentType) {
        byte[] body = ((mark ? "\uFEFF" : "") + "{\"a\":\"é\"}\r\n").getBytes(Charset.forName(charset));
        assertThat(APP.send(new Call("POST", "/")
                                .with("Content-Type", contentType)
                                .withBody(body))
                        .text())
                .isEqualTo("{\"a\":\"é\"}");
    }

    @Test
    void whatCannotBeReadIsNamed() {
        assertThat(APP.post("/", "text/xml", "<a/>").text()).contains("415", "text/xml");
        assertThat(APP.post("/", "application/json; charset=klingon", "1").text())
                .contains("415", "klingon");
        assertThat(APP.send(new Call("POST", "/").withBody("\"é\"".getBytes(ISO_8859_1)))
                        .text())
                .contains("400", "not valid UTF-8 at byte 2");
        assertThat(APP.send(new Call("POST", "/")
                                .with("Content-Encoding", "gzip")
                                .withBody(new byte[1]))
                        .text())
                .contains("415", "gzip");
    }

    @Test
    void aPrivateRecordIsWrittenAsJson() {
        assertThat(App.of(path("/").get(json(request -> List.of(new Greeting("你好", 2)))))
                        .get("/")
                        .text())
                .isEqualTo("[{\"text\":\"你好\",\"times\":2}]");
    }
}
