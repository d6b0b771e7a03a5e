package dev.routegraph.internal.input;

import static dev.routegraph.Flow.step;
import static dev.routegraph.Graph.path;
import static dev.routegraph.actions.Actions.text;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.routegraph.Action;
import dev.routegraph.Graph;
import dev.routegraph.Upload;
import dev.routegraph.fixture.App;
import dev.routegraph.fixture.Call;
import dev.routegraph.testing.Reply;
import dev.routegraph.testing.TestClient;
import dev.routegraph.testing.TestRequest;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FormsTest {
    private static final String URLENCODED = "application/x-www-form-urlencoded";
    private static final Graph FORM = path("/").put(text(Multipart::describe));
    private static final TestClient CLIENT = TestClient.of(FORM);

    private static Reply send(String type, byte[] body) {
        return CLIENT.put("/").body(type, body).send();
    }

    private static Reply multipart(String body) {
        return send(Multipart.TYPE, body.replace("~", "\r\n").getBytes(UTF_8));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ''                   | a=1&b=x+y%2Bz&a=2           | a=[1, 2] b=[x y+z]
            ''                   | &&a&b=&=c&d==               | a=[] b=[] =[c] d=[=]
            ''                   | a=100%&b=%zz%4              | a=[100%] b=[%zz%4]
            ''                   | a=1;b=2                     | a=[1;b=2]
            ''                   | a=%E4%BD%A0&b=好            | a=[你] b=[好]
            ; charset=ISO-8859-1 | a=caf%E9                    | a=[café]
            ;CHARSET="latin-1"   | a=caf%E9                    | a=[café]
            ; charset=utf8       | a=caf%C3%A9                 | a=[café]
            ; charset=Shift_JIS  | a=%93%FA%96%7B              | a=[日本]
            ''                   | a=%80&_charset_=windows-1252 | a=[€] _charset_=[windows-1252]
            """)
    void anUrlencodedFormIsRead(String parameters, String body, String expected) {
        assertThat(send(URLENCODED + parameters, body.getBytes(UTF_8))
                        .expect(200)
                        .text())
                .isEqualTo(expected);
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE"})
    void aFormSavedByAnEditorIsTheSameForm(String charset) {
        byte[] saved = "\uFEFFa=caf%C3%A9&b=é\r\n".getBytes(Charset.forName(charset));
        assertThat(send(URLENCODED, saved).expect(200).text()).isEqualTo("a=[café] b=[é]");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            application/x-www-form-urlencoded                 | a=caf%E9    | 400 | "a" in the form is not valid UTF-8
            application/x-www-form-urlencoded                 | a=%FF%FEx%00 | 400 | not valid UTF-8
            application/x-www-form-urlencoded; charset=klingon | a=1        | 415 | "klingon"
            application/x-www-form-urlencoded; charset=UTF-16 | a=%00x      | 415 | UTF-16
            application/x-www-form-urlencoded                 | {"a": 1}    | 415 | The body is JSON
            text/plain                                        | a=1         | 415 | "text/plain"
            multipart/form-data                               | --b1--      | 400 | has no boundary
            multipart/form-data; boundary=other               | --b1--      | 400 | has no line "--other"
            """)
    void aFormThatCannotBeReadSaysWhy(String type, String body, int status, String detail) {
        assertThat(send(type, body.getBytes(UTF_8)).expect(status).at("/detail"))
                .contains(detail);
    }

    @Test
    void noBodyIsAnEmptyForm() {
        assertThat(CLIENT.put("/").send().expect(200).text()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --b1--                                                                          | ''
            preamble~--b1  ~content-disposition:FORM-DATA;NAME=a~~1~--b1--~epilogue         | a=[1]
            --b1~Content-Disposition: form-data;~ name="a"~~1~--b1--                        | a=[1]
            --b1~Content-Disposition: form-data; name="a"~~--b1--                           | a=[]
            --b1~Content-Disposition: form-data; name="a;b"~~x--b1~--b1--                   | a;b=[x--b1]
            --b1~Content-Disposition: form-data; name="f"; filename=""~~~--b1--             | ''
            --b1~Content-Disposition: form-data; name="f"; filename="e"~~~--b1--            | e:0:
            --b1~Content-Disposition: form-data; name="f"; filename=""~~x~--b1--            | unnamed:1:x
            --b1~Content-Disposition: form-data; name=f; filename=x; filename*=utf-8''%C3%A9+~~~--b1-- | é+:0:
            """)
    void aMultipartFormIsRead(String body, String expected) {
        assertThat(multipart(body).expect(200).text()).isEqualTo(expected);
    }

    @Test
    void aBodyWrittenByHandNeedsNoCarriageReturns() {
        assertThat(multipart("\uFEFF--b1\nContent-Disposition: form-data; name=a\n\n1\r\n--b1--\n")
                        .text())
                .isEqualTo("a=[1\r]");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --b1~Content-Disposition: form-data; name=a~~1                                  | 400 | before its closing boundary
            --b1~Content-Disposition: form-data; name=a~~1~--b1~                            | 400 | before its closing boundary
            --b1~~1~--b1--                                                                  | 400 | has no name
            --b1~Content-Disposition: form-data; name=f; filename*=utf-8''%~~1~--b1--       | 400 | broken percent escape
            --b1~Content-Disposition: form-data; name=a~Content-Transfer-Encoding: base64~~MQ==~--b1-- | 415 | "base64"
            --b1~Content-Disposition: form-data; name=a~Content-Type: text/plain; charset=x~~1~--b1--  | 415 | "x" is unknown
            """)
    void aMultipartFormThatCannotBeReadSaysWhy(String body, int status, String detail) {
        assertThat(multipart(body).expect(status).at("/detail")).contains(detail);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            报告.txt                | 报告.txt
            ../../notes.txt        | notes.txt
            C:\\Users\\ann\\cv.pdf | cv.pdf
            C:cv.pdf               | C_cv.pdf
            photos/..              | unnamed
            photos/                | unnamed
            .profile               | .profile
            say "hi"; 100%.txt     | say "hi"; 100%.txt
            'tab\there'            | tab_here
            """)
    void aFileNameNeverHoldsADirectory(String sent, String expected) {
        assertThat(send(
                                Multipart.TYPE,
                                new Multipart().file("f", sent, new byte[0]).end())
                        .text())
                .isEqualTo(expected + ":0:");
    }

    @Test
    void aPartIsDecodedInItsOwnCharsetOrElseTheForms() {
        byte[] body = new Multipart()
                .part("Content-Disposition: form-data; name=a", new byte[] {(byte) 0x80})
                .part(
                        "Content-Disposition: form-data; name=b\r\nContent-Type: text/plain; charset=utf-8",
                        "é".getBytes(UTF_8))
                .field("_charset_", "windows-1252")
                .end();
        assertThat(send(Multipart.TYPE, body).text()).startsWith("a=[€] b=[é]");
    }

    @Test
    void textCountsAgainstTheBodyLimitAndFilesAgainstTheUploadLimit() {
        TestRequest put = CLIENT.withSetting("routegraph.limits.body", "1000")
                .withSetting("routegraph.limits.upload", "5000")
                .put("/");
        put.file("f", "a", "text/plain", new byte[4000]).send().expect(200);
        assertThat(put.file("f", "a", "text/plain", new byte[5000])
                        .send()
                        .expect(413)
                        .at("/detail"))
                .contains("routegraph.limits.upload");
        byte[] texts = new Multipart()
                .field("a", "x".repeat(600))
                .field("b", "x".repeat(600))
                .end();
        assertThat(put.body(Multipart.TYPE, texts).send().expect(413).at("/detail"))
                .contains("routegraph.limits.body");
    }

    @Test
    void fieldsAndTheirHeadersAreBounded() {
        TestRequest put = CLIENT.withSetting("routegraph.limits.fields", "2").put("/");
        put.form("a", "1", "2").send().expect(200);
        for (TestRequest three : List.of(
                put.form("a", "1", "2", "3"), put.form("a", "1", "2").file("f", "a", "text/plain", new byte[1]))) {
            assertThat(three.send().expect(400).at("/detail")).contains("routegraph.limits.fields");
        }
        byte[] longName = new Multipart()
                .field("n".repeat(PartReader.LONGEST_HEADERS), "")
                .end();
        assertThat(send(Multipart.TYPE, longName).expect(400).at("/detail")).contains("16384 bytes of headers");
    }

    @Test
    void textCountsAgainstTheMemoryForBodies() {
        byte[] body = new Multipart().field("a", "x".repeat(500_000)).end();
        Reply reply = CLIENT.withSetting("routegraph.limits.memory", "1MiB")
                .put("/")
                .body(Multipart.TYPE, body)
                .send();
        assertThat(reply.expect(413).at("/detail")).contains("routegraph.limits.memory");
    }

    @Test
    void aBranchThatReadsABrokenLargeFormAgainGetsTheSameFault() {
        Action read = (request, response) -> request.files("f").isEmpty() ? 204 : 200;
        byte[] body = new Multipart().file("f", "a", new byte[5000]).end();
        Reply reply = TestClient.of(path("/").put(step(read).on(400, read)))
                .withSetting("routegraph.limits.body", "1000")
                .put("/")
                .body(Multipart.TYPE, Arrays.copyOf(body, 4000))
                .send();
        assertThat(reply.expect(400).at("/detail")).contains("closing boundary");
    }

    @ParameterizedTest
    @ValueSource(ints = {200, 500})
    void aLargeUploadIsGoneWhenItsRequestEnds(int status) {
        List<Upload> kept = new ArrayList<>();
        Action keep = (request, response) -> {
            kept.addAll(request.files("f"));
            assertThat(kept.get(0).stream().readAllBytes()).hasSize(100_000);
            if (status == 500) {
                throw new IllegalStateException("on purpose");
            }
            return 200;
        };
        Call call = App.of(path("/").put(keep))
                .send(new Call("PUT", "/")
                        .with("Content-Type", Multipart.TYPE)
                        .withBody(new Multipart()
                                .file("f", "a", new byte[100_000])
                                .end()));
        assertThat(call.status).isEqualTo(status);
        assertThatThrownBy(() -> kept.get(0).stream().read()).isInstanceOf(IOException.class);
    }
}
