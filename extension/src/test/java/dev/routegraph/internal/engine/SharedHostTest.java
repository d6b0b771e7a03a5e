package dev.routegraph.internal.engine;

import static dev.routegraph.Graph.path;
import static dev.routegraph.actions.Actions.status;
import static dev.routegraph.actions.Actions.text;
import static dev.routegraph.hooks.Hooks.rewrite;
import static org.assertj.core.api.Assertions.assertThat;

import dev.routegraph.Verdict;
import dev.routegraph.fixture.App;
import dev.routegraph.fixture.Call;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SharedHostTest {
    /** A servlet container whose constraints guard /secret. */
    private static final class Shared extends Call {
        private final boolean knowsAccess;
        boolean passedOn;
        InputStream handedOver;

        Shared(String method, String target, boolean knowsAccess) {
            super(method, target);
            this.knowsAccess = knowsAccess;
        }

        @Override
        public boolean isShared() {
            return true;
        }

        @Override
        public String contextPath() {
            return "/shop";
        }

        @Override
        public Access access(String path) {
            return !knowsAccess ? Access.UNKNOWN : path.startsWith("/secret") ? Access.DENIED : Access.ALLOWED;
        }

        @Override
        public void passOn(InputStream body) {
            passedOn = true;
            handedOver = body;
        }
    }

    @ParameterizedTest
    @CsvSource({
        "/none, false, passed on",
        "/files/../x, false, passed on",
        "/files/..;/x, false, passed on",
        "/doc/a;.pdf, false, passed on",
        "/files/a;b, false, 200",
        "/secret%2Fx, true, passed on",
        "/open/, true, 200",
        "/open/, false, 308 /shop/open",
        "/secret/, true, 308 /shop/secret",
        "/files/a%2Fb, false, passed on",
        "/files/a%2Fb, true, 200",
        "/doc/a%2Fb.pdf, false, 200",
        "/secret+x, true, passed on",
        "/alias, true, 403",
        "/alias, false, 200"
    })
    void noSpellingGetsRoundTheServersConstraints(String target, boolean knowsAccess, String expected) {
        App app = App.built(Map.of("routegraph.trailing-slash", "ignore"), parts -> {
            parts.initializeHook("alias", rewrite("/alias", "/secret"));
            Stream.of("/open", "/secret", "/files/{rest...}", "/doc/{name}.pdf", "/s{any}x")
                    .forEach(template -> parts.graph("A", path(template).get(status(200))));
        });
        Shared call = new Shared("GET", target, knowsAccess);
        app.send(call);
        assertThat(call.passedOn ? "passed on" : call.status + (call.status == 308 ? " " + call.sent("Location") : ""))
                .isEqualTo(expected);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 10, 200_000, 300_000})
    void aBodyPassesOnWholeHoweverMuchAHookRead(int read) throws IOException {
        byte[] body = new byte[300_000];
        new Random(1).nextBytes(body);
        App app = App.built(
                Map.of("routegraph.limits.body", "1KiB"),
                parts -> parts.graph("A", path("/a").get(text(request -> "a")))
                        .initializeHook(
                                "peek",
                                (request, response) -> request.stream().readNBytes(read).length == read
                                        ? Verdict.proceed()
                                        : Verdict.stop(500))
                        .finalizeHook("never", (request, response) -> Verdict.stop(418)));
        Shared call = new Shared("POST", "/other", false);
        app.send(call.withBody(new ByteArrayInputStream(body), -1));
        assertThat(call.status).isZero();
        try (InputStream whole = call.handedOver) {
            assertThat(whole.readAllBytes()).isEqualTo(body);
        }
    }
}
