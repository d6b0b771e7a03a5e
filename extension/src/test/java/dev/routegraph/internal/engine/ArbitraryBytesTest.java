package dev.routegraph.internal.engine;

import static dev.routegraph.Graph.path;
import static dev.routegraph.actions.Actions.json;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.routegraph.Request;
import dev.routegraph.fixture.App;
import dev.routegraph.fixture.Call;
import java.util.List;
import java.util.Map;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

class ArbitraryBytesTest {
    private static final App APP = App.of(
            Map.of("routegraph.proxies.trusted", "127.0.0.1"),
            path("/{a}.{b}/{rest...}").post(json(request -> request.pathVariable("rest"))),
            path("/")
                    .post(json(Request::json))
                    .fallback(json(request -> List.of(
                            request.url(),
                            request.clientAddress(),
                            request.id(),
                            request.query().names(),
                            request.text()))));

    @Provide
    Arbitrary<String> noise() {
        return Arbitraries.oneOf(
                        Arbitraries.of(
                                "{",
                                "}",
                                "[",
                                "]",
                                "\"",
                                ":",
                                ",",
                                "\\u",
                                "-",
                                "1e",
                                "0",
                                ".",
                                "/",
                                "%",
                                "%2",
                                "%c3",
                                ";",
                                "=",
                                "for=",
                                "charset=",
                                "null"),
                        Arbitraries.chars().range('\0', '\u00FF').map(String::valueOf))
                .list()
                .ofMaxSize(10)
                .map(pieces -> String.join("", pieces));
    }

    @Property(seed = "1", tries = 3000)
    void noBytesGiveA500(@ForAll("noise") String target, @ForAll("noise") String header, @ForAll("noise") String body) {
        for (String path : List.of("/", "/" + target)) {
            Call call = new Call("POST", path)
                    .with("Content-Type", "application/json;" + header)
                    .with("Forwarded", header);
            assertThat(APP.send(call.withBody(body.getBytes(ISO_8859_1))).status)
                    .as(APP.log::toString)
                    .isBetween(200, 499);
        }
    }
}
