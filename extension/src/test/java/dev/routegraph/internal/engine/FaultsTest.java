package dev.routegraph.internal.engine;

import static dev.routegraph.Graph.path;
import static dev.routegraph.actions.Actions.status;
import static dev.routegraph.actions.Actions.text;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.routegraph.Endpoint;
import dev.routegraph.Graph;
import dev.routegraph.Hook;
import dev.routegraph.Middleware;
import dev.routegraph.PathCache;
import dev.routegraph.Verdict;
import dev.routegraph.fixture.App;
import dev.routegraph.fixture.Call;
import dev.routegraph.internal.boot.Blueprint;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FaultsTest {
    private boolean armed = true;

    private <T> T failOnce(T otherwise) {
        if (armed) {
            armed = false;
            throw new StackOverflowError("boom");
        }
        return otherwise;
    }

    private Graph hello() {
        return path("/").get(text(request -> "hello"));
    }

    private Consumer<Blueprint> appThatFailsIn(String place) {
        Hook hook = (request, response) -> failOnce(Verdict.proceed());
        Middleware middleware = (request, response, next) -> failOnce(next.process(request, response));
        return app -> {
            switch (place) {
                case "initialize" -> app.initializeHook("h", hook).graph("A", hello());
                case "finalize" -> app.finalizeHook("h", hook).graph("A", hello());
                case "hook" -> app.graph("A", hello().hook(hook));
                case "middleware" -> app.graph("A", hello().use(middleware));
                case "outermost" -> app.outermost(middleware::process).graph("A", hello());
                case "step" -> app.graph("A", path("/").get(text(request -> failOnce("hello"))));
                case "handler" ->
                    app.graph(
                            "A",
                            path("/").get(text(request -> failOnce("hello")).onError((request, response) -> {
                                throw new IOException("the handler too");
                            })));
                case "writer" ->
                    app.graph(
                            "A",
                            path("/")
                                    .get((request, response) -> response.stream(
                                                    "text/plain",
                                                    out -> out.write(
                                                            failOnce("hello").getBytes(UTF_8)))
                                            .status()));
                case "observer" ->
                    app.graph("A", hello()).listener(new ExchangeListener() {
                        @Override
                        public void begun(Exchange exchange) {
                            failOnce("");
                        }
                    });
                default ->
                    app.graph("A", hello()).useCache(new PathCache() {
                        @Override
                        public Optional<Endpoint> get(String method, String path) {
                            return place.equals("cache get") ? failOnce(Optional.empty()) : Optional.empty();
                        }

                        @Override
                        public void put(String method, String path, Endpoint endpoint) {
                            failOnce("");
                        }
                    });
            }
        };
    }

    @ParameterizedTest
    @CsvSource({
        "initialize, 500",
        "finalize, 500",
        "hook, 500",
        "middleware, 500",
        "outermost, 500",
        "step, 500",
        "handler, 500",
        "writer, 500",
        "observer, 200",
        "cache get, 200",
        "cache put, 200"
    })
    void anErrorAnywhereGivesOneAnswerAndOneLogLine(String place, int status) {
        App app = App.built(appThatFailsIn(place));
        Call first = app.get("/");
        assertThat(first.status).isEqualTo(status);
        assertThat(first.text())
                .isEqualTo(
                        status == 200
                                ? "hello"
                                : "{\"type\":\"about:blank\",\"title\":\"Internal Server Error\",\"status\":500}");
        assertThat(app.get("/").text()).isEqualTo("hello");
        assertThat(app.log)
                .singleElement()
                .satisfies(line -> assertThat(line.error()).hasMessage("boom"));
        assertThat(Exchange.current()).isNull();
    }

    @Test
    void aProblemFormatReplacesTheDocumentUnlessItFails() {
        App app = App.built(parts -> parts.graph("A", path("/").get(status(409)))
                .useProblemFormat((problem, request, response) -> response.text(failOnce(problem.getString("title")))));
        assertThat(app.get("/").json().getInt("status")).isEqualTo(409);
        assertThat(app.get("/").text()).isEqualTo("Conflict");
        assertThat(app.log).hasSize(1);
    }

    @Test
    void aWriterThatFailsAfterAFlushCutsTheResponse() {
        App app = App.of(path("/")
                .get((request, response) -> response.stream("text/plain", out -> {
                            try (out) {
                                out.write('a');
                                out.flush();
                                failOnce("");
                            }
                        })
                        .status()));
        Call call = app.get("/");
        assertThat(call.text()).isEqualTo("a");
        assertThat(call.aborted).isTrue();
        assertThat(app.log).hasSize(1);
    }

    @Test
    void aClientThatLeavesIsNotLogged() {
        App app = App.of(
                hello(),
                path("/s")
                        .get((request, response) -> response.stream("text/plain", OutputStream::flush)
                                .status()));
        for (String target : List.of("/", "/s")) {
            app.send(new Call("GET", target) {
                @Override
                public OutputStream open(int sentStatus, long contentLength) throws IOException {
                    throw new IOException("Broken pipe");
                }
            });
        }
        assertThat(app.log).isEmpty();
    }
}
