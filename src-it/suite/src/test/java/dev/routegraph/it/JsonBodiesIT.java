package dev.routegraph.it;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.routegraph.it.harness.Host;
import dev.routegraph.it.harness.OnEveryHost;
import dev.routegraph.it.harness.Reply;
import java.nio.charset.Charset;
import java.util.List;

/** RFC 8259, as clients really send it. */
class JsonBodiesIT {
    private static final String ECHO = "/documents-as-json/echo";
    private static final String DOCUMENT = "{\"name\":\"Zoë 你好\"}";

    @OnEveryHost
    void aBadBodyIs400ThatSaysWhatIsWrongAndWhere(Host host) {
        assertThat(detail(host, "")).contains("empty");
        assertThat(detail(host, "{\n  \"a\": ?}")).contains("line 2", "column 8");
        assertThat(detail(host, "{\"a\": 1}\n\nmore")).contains("after", "line 3", "column 1");
    }

    @OnEveryHost
    void aByteOrderMarkOrUtf16GivesTheSameDocument(Host host) {
        for (Charset charset : List.of(UTF_8, UTF_16LE, UTF_16BE)) {
            Reply reply = host.post(ECHO, "application/json", ("\uFEFF" + DOCUMENT).getBytes(charset));

            assertThat(reply.expect(200).text()).as("%s", charset).isEqualTo(DOCUMENT);
        }
    }

    @OnEveryHost
    void aNumberThatADoubleCannotHoldStaysExact(Host host) {
        String numbers = "[9007199254740993,123456789012345678901234567890,0.1000000000000000000000001]";

        assertThat(host.postJson(ECHO, numbers).expect(200).text()).isEqualTo(numbers);
    }

    @OnEveryHost
    void aNumberThatItsTargetCannotHoldIsAClientError(Host host) {
        String count = "/documents-as-json/count";

        assertThat(host.postJson(count, "{\"count\":7}").expect(200).text()).isEqualTo("{\"count\":7}");
        assertThat(host.postJson(count, "{\"count\":4294967297}").expect(400).text())
                .contains("count");
    }

    @OnEveryHost
    void aResponseIsUtf8WithItsLengthInBytes(Host host) {
        Reply reply = host.get("/documents-as-json/greeting").expect(200);

        assertThat(reply.text()).isEqualTo("{\"text\":\"你好\"}");
        assertThat(reply.header("Content-Length")).isEqualTo("17");
        assertThat(reply.header("Content-Type")).isEqualTo("application/json");
    }

    @OnEveryHost
    void xmlIs415(Host host) {
        assertThat(host.post(ECHO, "application/xml", "<a/>").expect(415).text())
                .contains("application/xml");
    }

    @OnEveryHost
    void everySpellingOfAJsonTypeIsJson(Host host) {
        for (String type : List.of(
                "application/merge-patch+json",
                "Application/JSON",
                "application/json;",
                "application/json; odd",
                "application/json; profile=\"a;b\"; charset=\"UTF-8\"")) {
            assertThat(host.post(ECHO, type, DOCUMENT).text()).as(type).isEqualTo(DOCUMENT);
        }
    }

    private static String detail(Host host, String body) {
        return host.postJson(ECHO, body).expect(400).json().getString("detail");
    }
}
