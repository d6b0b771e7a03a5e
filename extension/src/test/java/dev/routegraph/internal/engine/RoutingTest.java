package dev.routegraph.internal.engine;

import static dev.routegraph.Graph.path;
import static dev.routegraph.Graph.regex;
import static dev.routegraph.actions.Actions.status;
import static dev.routegraph.actions.Actions.text;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.routegraph.Endpoint;
import dev.routegraph.Flow;
import dev.routegraph.Graph;
import dev.routegraph.fixture.App;
import dev.routegraph.fixture.Call;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RoutingTest {
    private static Flow says(String words) {
        return text(request -> words);
    }

    private static Flow shows(String... variables) {
        return text(request -> Arrays.stream(variables)
                .map(name -> request.findPathVariable(name).orElse("absent"))
                .collect(Collectors.joining("|")));
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " ; ", textBlock = """
            /f/{a} ; /f/lib-1.0+r2%20x%2By.rpm ; lib-1.0+r2 x+y.rpm|absent
            /f/{a}/tags ; /f/a%2fb/tags ; a/b|absent
            /f/{a} ; /f/%252F ; %2F|absent
            /f/{a} ; /f/%E4%BD%A0 ; 你|absent
            /你/{a} ; /%E4%BD%A0/1 ; 1|absent
            /f/{a:\\d{2,3}} ; /f/123 ; 123|absent
            /f/{a:(x|y)+}-{b:[^/]+} ; /f/xy-z ; xy|z
            /f/{a}.{b} ; /f/lib.tar.gz ; lib.tar|gz
            /f/{a}/{b...} ; /f/1/x/y/ ; 1|x/y/
            /f/{b:x}{a:(.)\\1} ; /f/xyy ; yy|x
            /f/{a}{b:.{2}|%25} ; /f/a%25 ; a|%
            /f/{a...} ; /f/ ; |absent
            /admin/{a} ; /%61dmin/ab%3F ; ab?|absent
            """)
    void templatesBindDecodedVariables(String template, String target, String expected) {
        assertThat(App.of(path(template).get(shows("a", "b"))).get(target).text())
                .isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource({
        "/u/me, literal",
        "/u/12, constrained",
        "/u/a.b, mixed",
        "/u/mel, variable",
        "/u/me/posts, backtracked",
        "/u/me/x/y, rest",
        "/r/1, regex",
        "/r/x, near fallback",
        "/r, near fallback",
        "/zzz, root fallback"
    })
    void precedenceIsTheSameInEveryOrder(String target, String winner) {
        List<Graph> graphs = new ArrayList<>(List.of(
                path("/u/me").get(says("literal")),
                path("/u/{id:\\d+}").get(says("constrained")),
                path("/u/{a}.{b}").get(says("mixed")),
                path("/u/{id}").get(says("variable")),
                path("/u/{id}/posts").get(says("backtracked")),
                path("/u/{rest...}").get(says("rest")),
                regex("/[ru]/\\d+").get(says("regex")),
                path("/r").fallback(says("near fallback")),
                path("/").fallback(says("root fallback"))));
        Random random = new Random(1);
        for (int i = 0; i < 5; i++) {
            Collections.shuffle(graphs, random);
            assertThat(App.of(graphs.toArray(new Graph[0])).get(target).text()).isEqualTo(winner);
        }
    }

    @Test
    void regexRoutesGoByPriorityThenByLiteralText() {
        App app = App.built(parts -> parts.graph("A", regex("/a/.*").get(says("short")))
                .graph("B", regex("/a/b.*").get(says("long")))
                .graph("C", 10, regex("/a.*c").get(says("first"))));
        assertThat(app.get("/a/bc").text()).isEqualTo("first");
        assertThat(app.get("/a/bd").text()).isEqualTo("long");
    }

    @Test
    void nestedRegexesNumberOnlyTheirOwnGroups() {
        App app = App.of(path("/v{version:.+}")
                .nest(regex("^/(\\w)\\1(-x)?$")
                        .nest(path("/{id}")
                                .nest(regex("/(?<year>\\d{4})|/all")
                                        .get(shows("version", "1", "2", "id", "year", "3"))))));
        assertThat(app.get("/v1/aa/b%2Fc/2024").text()).isEqualTo("1|a|absent|b/c|2024|2024");
        assertThat(app.get("/v1/aa-x/b/all").text()).isEqualTo("1|a|-x|b|absent|absent");
        assertThat(app.get("/v1/2/aa/b/2024").status).isEqualTo(404);
        assertThat(app.get("/v1/ab/b/2024").status).isEqualTo(404);
    }

    @Test
    void theBestRouteWithTheMethodWinsAndAllowJoinsAll() {
        App app = App.of(
                path("/u/me").get(says("me")),
                path("/u/{id}").method("purge", says("purged")),
                regex("/u/m.").put(says("put")),
                path("/").fallback(says("fallback")));
        assertThat(app.send("PURGE", "/u/me").text()).isEqualTo("purged");
        Call refused = app.send("DELETE", "/u/me");
        assertThat(refused.status).isEqualTo(405);
        assertThat(refused.sent("Allow")).isEqualTo("GET, HEAD, OPTIONS, PURGE, PUT");
        Call options = app.send("OPTIONS", "/u/x");
        assertThat(options.status).isEqualTo(204);
        assertThat(options.sent("Allow")).isEqualTo("OPTIONS, PURGE");
    }

    @Test
    void headHasTheLengthOfGetAndNoBody() {
        Call head = App.of(path("/").get(says("你好")).any(status(418))).send("HEAD", "/");
        assertThat(head.status).isEqualTo(200);
        assertThat(head.sentLength).isEqualTo(6);
        assertThat(head.text()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "redirect, /a/?q=1, 308, /a?q=1",
        "redirect, /b, 308, /b/",
        "redirect, /n/a%20%3Fb/, 308, /n/a%20%3Fb",
        "redirect, //evil.example/, 404,",
        "redirect, /%5Cevil.example/, 308, /%5Cevil.example",
        "ignore, /a/, 200,",
        "ignore, /b, 200,",
        "strict, /a/, 404,"
    })
    void trailingSlashesFollowTheSetting(String mode, String target, int status, String location) {
        Call call = App.of(
                        Map.of("routegraph.trailing-slash", mode),
                        path("/a").get(says("a")),
                        path("/b/").get(says("b")),
                        path("/n/{name}").get(says("n")),
                        regex(".*example").get(says("regex")))
                .get(target);
        assertThat(call.status).isEqualTo(status);
        assertThat(call.sent("Location")).isEqualTo(location);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"/a%zz", "/a%", "/a%FF", "/a%00", "/x/../a", "/x/%2e%2E/a", "/./a", "/x/..;/a", "/x/..%2fa", "a"
            })
    void aPathThatCannotBeTrustedIsRefused(String target) {
        assertThat(App.of(path("/{all...}").get(says("reached"))).get(target).status)
                .isEqualTo(400);
    }

    @Test
    void aRegexThatWouldRunForAgesIsCutShort() {
        Call call = App.of(regex("/(.*a){12}b").get(says("no"))).get("/" + "a".repeat(60));
        assertThat(call.status).isEqualTo(400);
        assertThat(call.detail()).contains("takes too long");
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " ; ", textBlock = """
            a ; does not start with a slash
            /{a ; never closes
            /a} ; never opened
            /{} ; variable name
            /{a:} ; empty constraint
            /{a:[} ; malformed
            /{a}/{a} ; bound twice
            /{a...}/b ; rest of the path
            /x{a...} ; whole segment
            /a//b ; two slashes
            /a/* ; {rest...}
            /a?b=1 ; query
            """)
    void aMalformedTemplateStopsStartUp(String template, String reason) {
        assertThatThrownBy(() -> App.of(path(template).get(says("x"))))
                .hasMessageContainingAll("Producer0", "RoutingTest.java:", reason);
    }

    @Test
    void routesThatMatchTheSameRequestsNameBothPlaces() {
        Graph first = path("/a/{x}").get(says("1"));
        Graph second = path("/a").nest(path("/{y}").get(says("2")));
        assertThatThrownBy(() -> App.of(first, second, regex("(").get(says("3"))))
                .hasMessageContainingAll(
                        "2 faults",
                        first.endpoints("").get(0).place(),
                        second.endpoints("").get(0).place(),
                        "Producer0",
                        "Producer1",
                        "match the same requests");
    }

    @Test
    void aLibrarysRouteChangesOnlyBySayingSo() {
        Graph library =
                path("/lib/{id}").get(says("library")).delete(says("deleted")).put(says("put"));
        App app = App.of(
                path("/lib/{key}").get(shows("key")).replacing(),
                library,
                path("/lib/{id}").removeRoute("DELETE"));
        assertThat(app.get("/lib/7").text()).isEqualTo("7");
        assertThat(app.send("DELETE", "/lib/7").status).isEqualTo(405);
        assertThat(app.engine.endpoints()).map(Endpoint::toString).containsExactly("PUT /lib/{id}", "GET /lib/{key}");
        assertThatThrownBy(() -> App.of(path("/typo").get(says("x")).replacing()))
                .hasMessageContaining("nothing to replace");
    }

    @Test
    void theFallbackWithMostSegmentsIsTheNearest() {
        App app = App.of(
                regex("/(v1|v2)").fallback(says("version")),
                path("/api").fallback(says("api")),
                path("/{first}/admin").fallback(says("admin")),
                regex("/api/admin/\\d+").fallback(says("numbered")));
        assertThat(Stream.of("/v1/x", "/v1/admin/x", "/api/x", "/api/admin", "/api/admin/7/x")
                        .map(target -> app.get(target).text()))
                .containsExactly("version", "admin", "api", "admin", "numbered");
    }

    @Test
    void aFallbackHasTheVariablesOfItsPath() {
        App app = App.of(regex("/r/(a)").fallback(shows("1")), path("/t/{id}").fallback(shows("id")));
        assertThat(Stream.of("/r/a", "/r/a/bb", "/t/a", "/t/a/", "/t/a/b/c")
                        .map(target -> app.get(target).text()))
                .containsOnly("a");
    }

    @Test
    void anchorsMeanTheEndsOfTheirOwnPart() {
        App app = App.of(path("/api")
                .nest(
                        regex("(?i)^/a$|^/b$").get(says("last")),
                        regex("/(?!admin$)c\\w*$|/admins").nest(path("/x").get(says("inner")))));
        assertThat(Stream.of("/api/A", "/api/b", "/api/cd/x")
                        .map(target -> app.get(target).text()))
                .containsExactly("last", "last", "inner");
    }
}
