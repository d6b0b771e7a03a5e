package dev.routegraph.internal.input;

import static dev.routegraph.Graph.path;
import static dev.routegraph.actions.Actions.json;
import static dev.routegraph.actions.Actions.text;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.routegraph.Cookie;
import dev.routegraph.Params;
import dev.routegraph.Upload;
import dev.routegraph.fixture.App;
import dev.routegraph.fixture.Call;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.net.URLEncoder;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.UUID;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

class EncodingPropertiesTest {
    private static final String URLENCODED = "application/x-www-form-urlencoded";

    record Everything(
            Optional<Integer> a,
            List<Double> b,
            Optional<LocalDate> c,
            Optional<Everything> d,
            Map<Integer, UUID> e,
            List<Upload> f,
            Optional<Instant> g,
            Optional<Duration> h) {}

    private static final App APP = App.of(
            path("/query").get(text(request -> describe(request.query()))),
            path("/form").put(text(request -> describe(request.form()))),
            path("/parts").put(text(Multipart::describe)),
            path("/set").get((request, response) -> {
                response.cookie(Cookie.of("c", request.query().get("value", String.class)));
                return 204;
            }),
            path("/cookie").get(text(request -> request.cookies().get("c", String.class))),
            path("/all")
                    .any(json(request -> List.of(
                            request.cookies().names(),
                            request.languages().toString(),
                            request.preferredType("text/html").isPresent(),
                            request.bind(Everything.class).toString()))));

    private static String describe(Params params) {
        return params.names().stream()
                .map(name -> name + "=" + params.all(name))
                .toList()
                .toString();
    }

    private static Arbitrary<String> pieces(int most, Arbitrary<String> other, String... special) {
        return Arbitraries.oneOf(Arbitraries.of(special), other)
                .list()
                .ofMaxSize(most)
                .map(pieces -> String.join("", pieces));
    }

    private static Arbitrary<String> anyByte() {
        return Arbitraries.chars().range('\0', '\u00FF').map(String::valueOf);
    }

    @Provide
    Arbitrary<String> texts() {
        return pieces(6, anyByte(), "&", "=", "+", " ", "%", "%41", ";", "\"", "\r\n", "你", "😀", "\uFEFF", "\uFFFD");
    }

    @Provide
    Arbitrary<List<Map.Entry<String, String>>> pairs() {
        return Combinators.combine(texts(), texts()).as(Map::entry).list().ofMaxSize(5);
    }

    /** Bytes that come as near to a delimiter as content may. */
    @Provide
    Arbitrary<String> contents() {
        return pieces(
                12, anyByte(), "\r", "\n", "\r\n", "\r\n--", "\r\n--b", "\r\n--b1x", "\r\n--b1-x", "y".repeat(70));
    }

    @Provide
    Arbitrary<String> noise() {
        String[] tokens = ("a= b= c= d. d.a= e[ b[0]= g= h=PT & % %ff + - 1 1e 9999999999 . , ; q= = \" { } [ ] : null"
                        + " \"a\": \"b\":[ \"d\":{ \"e\":{ _charset_= charset= utf-16 * / \r\n --b1\r\n \r\n--b1--"
                        + " \r\n\r\n name= name=f; filename= filename*= '' Content-Disposition:x; Content-Type:")
                .split(" ", -1);
        return pieces(12, Arbitraries.oneOf(anyByte(), Arbitraries.of(tokens)), tokens);
    }

    @Property(seed = "1", tries = 300)
    void queriesAndFormsComeBackAsTheyWereSent(@ForAll("pairs") List<Map.Entry<String, String>> pairs) {
        Fields expected = new Fields("field");
        StringJoiner encoded = new StringJoiner("&");
        for (Map.Entry<String, String> pair : pairs) {
            expected.add(pair.getKey(), pair.getValue());
            encoded.add(URLEncoder.encode(pair.getKey(), UTF_8) + "=" + URLEncoder.encode(pair.getValue(), UTF_8));
        }
        Call form = new Call("PUT", "/form").with("Content-Type", URLENCODED);
        assertThat(APP.get("/query?" + encoded).text()).isEqualTo(describe(expected));
        assertThat(APP.send(form.withBody(encoded.toString().getBytes(UTF_8))).text())
                .isEqualTo(describe(expected));
    }

    @Property(seed = "2", tries = 300)
    void aCookieComesBackAsItWasSet(@ForAll("texts") String value) {
        String pair = APP.get("/set?value=" + URLEncoder.encode(value, UTF_8))
                .sent("Set-Cookie")
                .split(";", 2)[0];
        assertThat(pair).matches("c=[\\x21-\\x7E&&[^\",;\\\\]]*");
        assertThat(APP.send(new Call("GET", "/cookie").with("Cookie", "a=1; " + pair + "; z=2"))
                        .text())
                .isEqualTo(value);
    }

    @Property(seed = "3", tries = 40)
    void aMultipartFormComesBackWhereverItIsSplit(
            @ForAll("texts") String name, @ForAll("contents") String value, @ForAll("contents") String content) {
        String field = "n" + name.replace('\\', '_');
        byte[] body = new Multipart()
                .file("f", "one", content.getBytes(ISO_8859_1))
                .field(field, value)
                .file("f", "two", value.getBytes(ISO_8859_1))
                .end();
        String expected = field + "=[" + value + "] one:" + content.length() + ":" + content + " two:" + value.length()
                + ":" + value;
        for (int offset = 1; offset < body.length; offset++) {
            InputStream split = new SequenceInputStream(
                    new ByteArrayInputStream(body, 0, offset),
                    new ByteArrayInputStream(body, offset, body.length - offset));
            assertThat(parts(split).text()).as("split at %d", offset).isEqualTo(expected);
        }
    }

    @Property(seed = "4", tries = 10)
    void aMultipartBodyCutShortAnywhereIs400(@ForAll("contents") String content) {
        byte[] body = new Multipart()
                .file("f", "a", content.getBytes(ISO_8859_1))
                .field("a", "1")
                .end();
        for (int length = 1; length < body.length - "\r\n".length(); length++) {
            assertThat(parts(new ByteArrayInputStream(body, 0, length)).status).isEqualTo(400);
        }
    }

    @Property(seed = "5", tries = 2)
    void aDelimiterIsFoundAnywhereAroundTheEndOfTheBuffer(@ForAll("contents") String tail) {
        for (int length = 16_150; length < 16_400; length++) {
            String content = "x".repeat(length) + tail;
            byte[] body = new Multipart()
                    .file("f", "a", content.getBytes(ISO_8859_1))
                    .field("a", "1")
                    .end();
            assertThat(parts(new ByteArrayInputStream(body)).text())
                    .isEqualTo("a=[1] a:" + content.length() + ":" + content);
        }
    }

    @Property(seed = "6", tries = 2000)
    void noBytesGiveA500(@ForAll("noise") String noise, @ForAll("noise") String more) {
        Map<String, String> bodies = Map.of(
                URLENCODED,
                noise,
                URLENCODED + ";" + more,
                noise,
                "application/json",
                "{\"" + noise + "}",
                Multipart.TYPE,
                "--b1\r\nContent-Disposition: form-data; name=" + noise + "\r\n\r\n" + more + "\r\n--b1--",
                "multipart/form-data; boundary=\"" + more,
                noise);
        List<Call> calls = new ArrayList<>();
        calls.add(new Call("GET", "/all?" + noise)
                .with("Cookie", more)
                .with("Accept", more)
                .with("Accept-Language", more));
        bodies.forEach((type, body) ->
                calls.add(new Call("PUT", "/all").with("Content-Type", type).withBody(body.getBytes(ISO_8859_1))));
        for (Call call : calls) {
            assertThat(APP.send(call).status).as(APP.log::toString).isBetween(200, 499);
        }
    }

    private static Call parts(InputStream body) {
        return APP.send(
                new Call("PUT", "/parts").with("Content-Type", Multipart.TYPE).withBody(body, -1));
    }
}
