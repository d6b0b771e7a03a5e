package dev.routegraph.internal.engine;

import static dev.routegraph.Flow.step;
import static dev.routegraph.Graph.path;
import static dev.routegraph.actions.Actions.error;
import static dev.routegraph.actions.Actions.status;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.routegraph.Flow;
import dev.routegraph.Graph;
import dev.routegraph.Key;
import dev.routegraph.StatusException;
import dev.routegraph.fixture.App;
import dev.routegraph.fixture.Call;
import java.io.IOException;
import java.lang.System.Logger.Level;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FlowsTest {
    private final List<String> way = new ArrayList<>();

    private Flow mark(String name, int status) {
        return step(name, (request, response) -> {
            way.add(name);
            return status;
        });
    }

    private static Flow writes(String body, int status) {
        return step((request, response) -> {
            response.text(body).header("ETag", body).header("X-From", body);
            return status;
        });
    }

    private static Flow throwing(Exception error) {
        return step("Thrower", (request, response) -> {
            response.text("half").header("Location", "/half");
            throw error;
        });
    }

    private static Call run(Flow flow) {
        return App.of(path("/").get(flow)).get("/");
    }

    @Test
    void aBranchCoversEarlierStepsAndNeverRejoins() {
        Call call = run(mark("a", 201)
                .then(mark("b", 409))
                .then(mark("c", 200))
                .on(409, mark("handler", 200))
                .then(mark("d", 200)));
        assertThat(way).containsExactly("a", "b", "handler");
        assertThat(call.status).isEqualTo(200);
    }

    @Test
    void aBranchDoesNotCoverLaterSteps() {
        assertThat(run(mark("a", 200).onError(mark("handler", 200)).then(mark("b", 404))).status)
                .isEqualTo(404);
        assertThat(way).containsExactly("a", "b");
    }

    @Test
    void aSuccessBranchBelongsToTheLatestStepAndEndsTheMainLine() {
        Flow flow = mark("a", 202).then(mark("b", 202)).on(202, mark("accepted", 204));
        assertThat(run(flow).status).isEqualTo(204);
        assertThat(way).containsExactly("a", "b", "accepted");
        assertThatThrownBy(() -> mark("x", 200).then(flow).then(mark("c", 200)))
                .hasMessageContainingAll("FlowsTest.java:", "2xx branch");
    }

    @Test
    void aSplicedFlowsBranchEndsTheWholeFlowButAnOpaqueOnesDoesNot() {
        Flow inner = mark("inner", 404).on(404, mark("handler", 200));
        run(step(inner).then(mark("after", 200)));
        assertThat(way).containsExactly("inner", "handler");
        way.clear();
        run(step((request, response) -> inner.process(request, response)).then(mark("after", 200)));
        assertThat(way).containsExactly("inner", "handler", "after");
    }

    @Test
    void anyIntegerCanBeBranchedOnButNotSent() {
        assertThat(run(mark("a", -1).on(-1, status(700))).json().getString("title"))
                .isEqualTo("Status 700");
        App app = App.of(path("/").get(mark("Odd one", 42).onError(status(200))));
        assertThat(app.get("/").status).isEqualTo(500);
        assertThat(app.log)
                .singleElement()
                .satisfies(line -> assertThat(line.message()).contains("Odd one", "42"));
    }

    @Test
    void aSuccessfulStepsBodyIsNeverSentWithAnError() {
        Call call = run(writes("secret", 200).then(status(403)));
        assertThat(call.text()).isEqualTo("{\"type\":\"about:blank\",\"title\":\"Forbidden\",\"status\":403}");
        assertThat(call.sent("Content-Type")).isEqualTo("application/problem+json");
        assertThat(call.sent("ETag")).isNull();
        assertThat(call.sent("X-From")).isEqualTo("secret");
    }

    @Test
    void aBodyStaysIfItsOwnStepReturnedTheError() {
        Flow located = step((request, response) -> response.header("Location", "/new")
                .header("Content-Security-Policy", "sandbox")
                .status());
        Call call = run(located.then(writes("mine", 404)));
        assertThat(call.text()).isEqualTo("mine");
        assertThat(call.sentHeaders)
                .containsKeys("ETag", "Content-Security-Policy")
                .doesNotContainKey("Location");
    }

    @Test
    void anExceptionDiscardsTheBodyAndFollowsEdges() {
        IOException boom = new IOException("boom");
        Call call = run(writes("early", 200)
                .then(throwing(boom))
                .on(500, (request, response) -> response.error().orElseThrow().equals(boom) ? 202 : 400));
        assertThat(call.status).isEqualTo(202);
        assertThat(call.text()).isEmpty();
        assertThat(call.sentHeaders).containsOnlyKeys("X-From");
    }

    @Test
    void anUnhandledExceptionIsLoggedOnceAndNotShown() {
        App app = App.of(path("/n/{id}").get(throwing(new IOException("secret")).onError(error())));
        assertThat(app.send(new Call("GET", "/n/1").with("X-Request-Id", "r-1")).text())
                .contains("500")
                .doesNotContain("secret");
        assertThat(app.log).singleElement().satisfies(line -> {
            assertThat(line.level()).isEqualTo(Level.ERROR);
            assertThat(line.error()).hasMessage("secret");
            assertThat(line.fields().toString())
                    .contains("route=GET /n/{id}", "step=Thrower", "requestId=r-1", "FlowsTest.java:");
        });
    }

    @ParameterizedTest
    @CsvSource({"routegraph.return-error-500-body, false", "routegraph.debug, true"})
    void settingsShowTheMessageAndTheStack(String key, boolean withStack) {
        Call call = App.of(Map.of(key, "true"), path("/").get(throwing(new IOException("boom"))))
                .get("/");
        assertThat(call.detail()).isEqualTo("boom");
        assertThat(call.json().containsKey("stackTrace")).isEqualTo(withStack);
    }

    @Test
    void aStatusExceptionCarriesItsTitleHeadersAndErrors() {
        StatusException refusal =
                new StatusException(471, "Too plain").withTitle("Needs spice").withHeader("Retry-After", "5");
        IntStream.range(0, 150).forEach(i -> refusal.withFieldError("f" + i, "bland"));
        Call call = run(throwing(refusal).onError(error()));
        assertThat(call.status).isEqualTo(471);
        assertThat(call.text())
                .contains(
                        "\"title\":\"Needs spice\"",
                        "Too plain",
                        "{\"field\":\"f0\",\"detail\":\"bland\"}",
                        "\"errorsOmitted\":50");
        assertThat(call.sent("Retry-After")).isEqualTo("5");
    }

    @Test
    void mapStatusKeepsTheDetailAndABranchToAnotherStatusHidesIt() {
        Flow forbidden = throwing(StatusException.forbidden("It is Bob's"));
        assertThat(run(forbidden.mapStatus(403, 400)).text()).contains("\"status\":400", "It is Bob's");
        assertThat(run(forbidden.on(403, status(404))).text())
                .contains("\"status\":404")
                .doesNotContain("Bob");
    }

    @Test
    void aPostsFinal200Becomes201UnlessToldOtherwise() {
        Graph graph = path("/a")
                .post(status(200))
                .nest(path("/search").post(status(200)).postConvert201(false));
        assertThat(App.of(graph).send("POST", "/a").status).isEqualTo(201);
        assertThat(App.of(graph).send("POST", "/a/search").status).isEqualTo(200);
        assertThat(App.of(Map.of("routegraph.post-convert-201", "false"), graph).send("POST", "/a").status)
                .isEqualTo(200);
    }

    @ParameterizedTest
    @ValueSource(ints = {204, 304})
    void someStatusesNeverHaveABody(int status) {
        Call call = run(writes("body", status));
        assertThat(call.text()).isEmpty();
        assertThat(call.sentLength).isEqualTo(-1);
        assertThat(call.sentHeaders).containsKey("ETag").doesNotContainKey("Content-Type");
    }

    @Test
    void keysCompareByIdentity() {
        Key<String> key = Key.of("user");
        Call call = run(step((request, response) -> {
                    request.put(key, "Ada");
                    return 200;
                })
                .then((request, response) -> response.text(request.get(key) + request.find(Key.of("user")))
                        .status()));
        assertThat(call.text()).isEqualTo("AdaOptional.empty");
    }

    @Test
    void aHeadersValueCanNeverAddAHeader() {
        Call call = run(step((request, response) -> response.header("X-A", "a\r\nSet-Cookie: b\u010Ac")
                .bytes("text/x\r\nB: c", new byte[0])
                .status()));
        assertThat(call.sent("X-A")).isEqualTo("a  Set-Cookie: b%C4%8Ac");
        assertThat(call.sent("Content-Type")).isEqualTo("text/x  B: c");
        assertThat(run(step((request, response) ->
                                response.header("A: b\r\nC", "d").status()))
                        .status)
                .isEqualTo(500);
    }

    @Test
    void aBodyDoesNotOutliveTheErrorThatItWasWrittenFor() {
        assertThat(run(writes("Bob owns it", 403).on(403, status(404))).text())
                .contains("Not Found")
                .doesNotContain("Bob");
        Call replaced = run(writes("first", 200).then(status(404)).on(404, (request, response) -> {
            response.text("second");
            return 200;
        }));
        assertThat(replaced.text()).isEqualTo("second");
        assertThat(replaced.sent("ETag")).isNull();
    }

    @Test
    void aCustomStatusHasItsTextAsTheTitle() {
        assertThat(run(throwing(new StatusException(471, "Over quota"))).json().getString("title"))
                .isEqualTo("Over quota");
        assertThat(run(throwing(new StatusException(404, null))).json()).containsOnlyKeys("type", "title", "status");
    }

    @Test
    void aThrown304KeepsItsTag() {
        assertThat(run(writes("v1", 200).then(throwing(new StatusException(304, "Unchanged"))))
                        .sent("ETag"))
                .isEqualTo("v1");
    }
}
