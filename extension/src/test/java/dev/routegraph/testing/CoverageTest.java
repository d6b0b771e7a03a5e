package dev.routegraph.testing;

import static dev.routegraph.Flow.step;
import static dev.routegraph.Graph.path;
import static dev.routegraph.actions.Actions.error;
import static dev.routegraph.actions.Actions.status;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.routegraph.Flow;
import dev.routegraph.Graph;
import dev.routegraph.Hook;
import dev.routegraph.NamedHook;
import dev.routegraph.Verdict;
import org.junit.jupiter.api.Test;

class CoverageTest {
    /** A step that returns the status in the query parameter of its name. */
    private static Flow asked(String name) {
        return step(name, (request, response) -> request.query().get(name, Integer.class, 200));
    }

    private static Graph notes() {
        return path("/notes")
                .post(asked("check")
                        .then(asked("save"))
                        .on(409, asked("explain").then(asked("log")))
                        .onError(error()));
    }

    @Test
    void eachEdgeIsMissedUntilARequestTakesIt() {
        TestClient client = TestClient.of(notes());
        Coverage before = client.coverage();
        client.post("/notes?save=409&explain=409").send();

        assertThat(before.taken()).isEmpty();
        assertThat(client.coverage().taken())
                .containsExactly(
                        "POST /notes: start -> check",
                        "POST /notes: check | save -[409]-> explain",
                        "POST /notes: check -[2xx]-> save");
        assertThatThrownBy(client.coverage()::assertComplete)
                .isInstanceOf(AssertionError.class)
                .hasMessageContainingAll("3 of 5", "check | save -[error]-> error", "explain -[2xx]-> log");

        client.post("/notes?check=409").send();
        client.withHeader("X-A", "1").post("/notes?check=418").send();
        assertThat(client.coverage()).hasToString("The tests took 5 of 5 edges.");
        client.coverage().assertComplete();
    }

    @Test
    void aGraphMountedTwiceIsCoveredOnceFromEitherMount() {
        Graph shared = path("/x").get(asked("a").then(asked("b")).on(404, status(410)));
        TestClient client =
                TestClient.of(path("/one").nest(shared), path("/two").nest(shared));

        client.get("/one/x").send();
        client.get("/two/x?b=404").send();

        assertThat(client.coverage()).hasToString("The tests took 3 of 3 edges.");
    }

    @Test
    void aBranchThatTwoRoutesShareMustBeTakenFromEach() {
        Flow handler = error();
        TestClient client = TestClient.of(
                path("/").get(asked("a").onError(handler)).put(asked("b").onError(handler)));

        client.get("/?a=404").send();
        client.put("/").send();

        assertThat(client.coverage().missed()).containsExactly("PUT /: b -[error]-> error");
    }

    @Test
    void aBranchThatOnlyAFaultInADeclaredStepCanTakeDoesNotCount() {
        Flow handler = asked("log").then(error());
        TestClient client = TestClient.of(
                path("/declared").get(status(200).onError(handler)),
                path("/own").get(asked("a").on(500, status(503))));

        assertThat(client.coverage().missed())
                .containsExactly(
                        "GET /declared: start -> status 200",
                        "GET /own: start -> a",
                        "GET /own: a -[500]-> status 503");
    }

    @Test
    void aHookThatDeclaresItsStopsMustStopOneRequest() {
        Hook guard = (request, response) -> request.query().names().isEmpty() ? Verdict.stop(401) : Verdict.proceed();
        TestClient client = TestClient.of(path("/")
                .hook(
                        (request, response) -> Verdict.proceed(),
                        NamedHook.of("Guard", guard).stops(401))
                .get(status(200))
                .put(status(204)));

        client.get("/?in").send();
        assertThat(client.coverage().missed())
                .containsExactly("GET /: Guard stops with 401", "PUT /: start -> status 204");
        client.put("/").send();
        assertThat(client.coverage().missed()).containsExactly("PUT /: start -> status 204");
    }

    @Test
    void coverageAddsUpOverRunsOfOneApplicationAndOverApplications() {
        TestClient first = TestClient.of(notes());
        TestClient second = TestClient.of(notes(), path("/other").get(status(200)));
        first.post("/notes?save=409").send();
        second.post("/notes?save=500").send();

        Coverage both = first.coverage().plus(second.coverage());

        assertThat(both.taken()).hasSize(5);
        assertThat(both.missed()).containsExactly("GET /other: start -> status 200");
    }

    @Test
    void anEdgeCanBeIgnoredOnlyWhileItExists() {
        Coverage coverage = TestClient.of(notes()).coverage();

        assertThat(coverage.ignoring("-> log").missed()).hasSize(4).noneMatch(edge -> edge.contains("log"));
        assertThatThrownBy(() -> coverage.ignoring("-> gone")).hasMessageContaining("No edge's description contains");
    }

    @Test
    void theRoutesThatSettingsAddDoNotCount() {
        TestClient client = TestClient.of(path("/").get(status(200)))
                .withSetting("routegraph.explorer.enabled", "true")
                .withSetting("routegraph.openapi.path", "/openapi.json")
                .withLogger((level, message, fields, error) -> {});

        assertThat(client.coverage().missed()).containsExactly("GET /: start -> status 200");
    }

    @Test
    void thePictureMarksTakenAndMissedEdges() {
        TestClient client = TestClient.of(path("/").get(asked("a").on(404, status(410))));
        client.get("/").send();

        assertThat(client.coverage().svg().lines())
                .anyMatch(line -> line.contains(" missed\"") && line.contains(">404 "))
                .anyMatch(line -> line.contains(" taken\"") && line.contains(">2xx<"));
        client.get("/?a=404").send();
        assertThat(client.coverage().svg()).doesNotContain(" missed\"");
    }
}
