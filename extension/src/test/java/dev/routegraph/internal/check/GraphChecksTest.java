package dev.routegraph.internal.check;

import static dev.routegraph.Flow.step;
import static dev.routegraph.Graph.path;
import static dev.routegraph.Graph.regex;
import static dev.routegraph.actions.Actions.error;
import static dev.routegraph.actions.Actions.status;
import static dev.routegraph.hooks.Hooks.mapVariables;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.routegraph.Action;
import dev.routegraph.Flow;
import dev.routegraph.Graph;
import dev.routegraph.Hook;
import dev.routegraph.Key;
import dev.routegraph.NamedHook;
import dev.routegraph.Verdict;
import dev.routegraph.fixture.App;
import dev.routegraph.hooks.Hooks;
import dev.routegraph.internal.boot.Blueprint;
import dev.routegraph.internal.support.StartupException;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class GraphChecksTest {
    private static final Key<String> USER = Key.of("user");
    private static final Action OK = (request, response) -> 200;
    private static final Hook PROCEED = (request, response) -> Verdict.proceed();

    static List<String> faults(Consumer<Blueprint> parts) {
        try {
            App.built(parts);
            return List.of();
        } catch (StartupException e) {
            return e.faults();
        }
    }

    private static List<String> faults(Graph graph) {
        return faults(app -> app.graph("Api.routes()", graph));
    }

    private static List<String> faults(Flow flow) {
        return faults(path("/a").get(flow));
    }

    @Test
    void allFaultsComeTogetherWithTheirPlacesAndNoStackTrace() {
        Action load = OK;
        Action show = OK;
        Graph notes = path("/notes/{id}")
                .get(step("Load", load).returns(200, 404).on(410, error()))
                .put(step("Show", show).needs("note_id"));

        StartupException failure = catchThrowableOfType(
                StartupException.class,
                () -> App.built(app -> app.graph("Api.notes()", notes)
                        .graph("Api.more()", path("/{x}/{x}").get(OK))));

        assertThat(failure.getStackTrace()).isEmpty();
        assertThat(failure.getMessage()
                        .replaceAll("GraphChecksTest.java:\\d+", "HERE")
                        .lines())
                .containsExactly(
                        "RouteGraph cannot start, because of 3 faults:",
                        "  - GET /{x}/{x} (Api.more() at HERE): the variable \"x\" is bound twice in one path. Rename one.",
                        "  - GET /notes/{id} (Api.notes() at HERE): no step can take the branch on(410, \"error\"): \"Load\""
                                + " returns [200, 404]. Remove the branch, or add the status to a step's returns().",
                        "  - PUT /notes/{id} (Api.notes() at HERE): the step \"Show\" needs the path variable \"note_id\","
                                + " which this mount does not supply. Add {note_id} to the path, map it with mapVariables,"
                                + " or declare it on the hook that sets it with NamedHook.of(name, hook).provides().");
    }

    static Stream<Flow> soundFlows() {
        return Stream.of(
                step("undeclared", OK).on(418, OK).on(7, OK),
                step("one undeclared step among declared ones", OK)
                        .then(status(200))
                        .on(418, OK),
                step("500 is always possible", OK).returns(200).on(500, OK),
                step("so is an error", OK).returns(200).onError(OK),
                step("an earlier step takes it", OK)
                        .returns(200, 404)
                        .then(status(200))
                        .on(404, OK),
                step("mapped", OK).returns(200, 422).mapStatus(422, 400).on(400, OK),
                step("kept", OK).returns(200, 404).onError(error().on(404, OK)),
                step("kept from an undeclared step", OK).onError(error().on(418, OK)),
                step("an odd status with a branch", OK).returns(200, 7).on(7, OK),
                step("the ends of the range", OK).returns(200, 999),
                step("provided", OK).provides(USER).then(OK).needs(USER).onError(error()),
                step("provided, then a branch", OK).provides(USER).then(step(OK).on(404, step(OK).needs(USER))),
                step("provided by a 2xx", OK).provides(USER).on(202, step(OK).needs(USER)),
                step("a renamed success", OK).provides(USER).mapStatus(200, 1).on(1, step(OK).needs(USER)),
                step("only a later step takes the branch", OK)
                        .returns(200)
                        .provides(USER)
                        .then(OK)
                        .on(404, step(OK).needs(USER)),
                step("a variable from a step", OK).provides("id").then(OK).needs("id"));
    }

    @ParameterizedTest
    @MethodSource("soundFlows")
    void aSoundFlowIsNotAccused(Flow flow) {
        assertThat(faults(flow)).isEmpty();
    }

    static Stream<Object[]> faultyFlows() {
        Flow load = step("Load", OK).returns(200, 404);
        Flow show = step("Show", OK).needs(USER);
        return Stream.of(
                new Object[] {
                    load.then(status(200)).on(409, OK), "\"Load\" returns [200, 404], \"status 200\" returns [200]"
                },
                new Object[] {load.mapStatus(404, 410).on(404, error()), "branch on(404, \"error\")"},
                new Object[] {load.on(404, OK).on(500, OK).onError(error()), "each error has a branch of its own"},
                new Object[] {load.on(404, error().on(409, OK)), "\"error\" returns [] or what it received"},
                new Object[] {load.on(409, status(7).on(8, show)), "branch on(409, \"status 7\")"},
                new Object[] {load.returns(200, 199), "\"Load\" can end the flow with status 199"},
                new Object[] {load.on(404, status(1000)), "\"status 1000\" can end the flow with status 1000"},
                new Object[] {load.returns(7).on(7, error()), "\"error\" can end the flow with status 7"},
                new Object[] {load.then(show), "needs the key \"user\", which nothing before it provides"},
                new Object[] {show.provides(USER), "on the way start -> \"Show\"."},
                new Object[] {load.provides(USER).on(404, show), "on the way start -> \"Load\" -404-> \"Show\"."},
                new Object[] {load.provides(USER).then(OK).onError(show), "\"Load\" -error-> \"Show\""});
    }

    @ParameterizedTest
    @MethodSource("faultyFlows")
    void aFaultyFlowGetsOneMessage(Flow flow, String expected) {
        assertThat(faults(flow)).singleElement().asString().contains(expected);
    }

    @Test
    void aSharedHandlerMayHaveABranchThatOnlyOneOfItsUsersReaches() {
        Flow handler = error().on(404, OK);
        Graph never = path("/never").get(status(200).onError(handler));

        assertThat(faults(never)).hasSize(1);
        assertThat(faults(never.post(status(404).onError(handler)))).isEmpty();
    }

    @Test
    void eachMountMustSupplyTheVariables() {
        Graph documents = path("/documents").get(step("List", OK).needs("owner"));

        assertThat(faults(path("").nest(
                                path("/own/{owner}").nest(documents),
                                regex("/re/(?<owner>\\d+)").nest(documents),
                                path("/mapped/{id}")
                                        .hook(mapVariables(Map.of("owner", "{id}")))
                                        .nest(documents),
                                path("/bare/{id}").nest(documents))))
                .singleElement()
                .asString()
                .startsWith("GET /bare/{id}/documents (");
    }

    @Test
    void aMissingSourceOfMapVariablesIsOneFaultForAllRoutesBelow() {
        Graph graph = path("/c/{id}")
                .hook(mapVariables(Map.of("owner", "{di}")))
                .get(OK)
                .put(OK)
                .delete(OK);

        assertThat(faults(graph))
                .singleElement()
                .asString()
                .contains("and 2 more routes: the hook \"mapVariables\" needs the path variable \"di\"");
    }

    @Test
    void hooksProvideForWhatComesAfterThem() {
        NamedHook gives = NamedHook.of("Gives", PROCEED).provides(USER);
        NamedHook takes = NamedHook.of("Takes", PROCEED).needs(USER);
        Graph graph = path("/a").get(step(OK).needs(USER));

        assertThat(faults(graph.hook(gives, takes))).isEmpty();
        assertThat(faults(graph.hook(takes, gives))).singleElement().asString().contains("the hook \"Takes\" needs");
        assertThat(faults(app ->
                        app.initializeHook("I", gives).finalizeHook("F", takes).graph("G", graph.hook(takes))))
                .isEmpty();
    }

    @Test
    void routesCannotProvideForInitializeAndFinalizeHooks() {
        NamedHook takes = NamedHook.of("Takes", PROCEED).needs("id");

        assertThat(faults(app -> app.initializeHook("I", takes)
                        .finalizeHook("F", takes)
                        .graph("G", path("/{id}").get(OK))))
                .satisfiesExactly(
                        fault -> assertThat(fault).startsWith("The initialize hook \"Takes\" needs"),
                        fault -> assertThat(fault).startsWith("The finalize hook \"Takes\" needs"));
    }

    @Test
    void aHookMayNotDeclareAStopThatCannotBeSent() {
        NamedHook odd = NamedHook.of("Odd", PROCEED).stops(401, 42);

        assertThat(faults(app -> app.initializeHook("I", odd)
                        .graph("G", path("/a").hook(odd).get(OK))))
                .hasSize(2)
                .allMatch(fault -> fault.contains("\"Odd\" declares a stop with status 42"));
    }

    @Test
    void aSecondKeyOfTheSameNameIsPointedOut() {
        Graph graph = path("/a")
                .hook(NamedHook.of("Gives", PROCEED).provides(Key.of("user")))
                .get(step(OK).needs(USER));

        assertThat(faults(graph)).singleElement().asString().contains("Keys compare by identity");
    }

    @Test
    void aNeedThatSomethingUndeclaredMayMeetIsOnlyAWarning() {
        Graph graph = path("/a")
                .use((request, response, next) -> next.process(request, response))
                .get(step(OK).needs(USER));

        Graph mapped =
                path("/b").hook(Hooks.mapVariables(Map.of("owner", "{tenant}"))).get(OK);

        App app = App.built(parts -> parts.graph("A", graph)
                .graph("B", mapped)
                .initializeHook("silent", (request, response) -> Verdict.proceed()));
        assertThat(app.log)
                .hasSize(2)
                .allSatisfy(line -> assertThat(line.message()).contains("NamedHook.of"));
        assertThat(faults(mapped)).hasSize(1);
    }

    @Test
    void tenThousandMountsOfOneFaultMakeOneMessage() {
        Graph[] mounts = IntStream.range(0, 10_000)
                .mapToObj(i -> path("/r" + i).get(status(200).on(404, error())))
                .toArray(Graph[]::new);

        assertThat(faults(path("").nest(mounts))).singleElement().asString().contains("and 9999 more routes");
    }

    @Test
    void aFlowWithMoreWaysThanCouldBeWalkedIsCheckedToItsEnd() {
        Flow flow = step("Last", OK).needs(USER);
        for (int i = 0; i < 5_000; i++) {
            flow = step("Fork", OK).provides(USER).on(404, flow).on(409, flow);
        }

        assertThat(faults(flow))
                .singleElement()
                .asString()
                .contains("on the way ... \"Fork\" -404->")
                .hasSizeLessThan(500);
    }
}
