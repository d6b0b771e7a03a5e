package dev.routegraph.testing;

import static dev.routegraph.Flow.step;
import static dev.routegraph.Graph.path;
import static dev.routegraph.actions.Actions.echo;
import static dev.routegraph.actions.Actions.error;
import static dev.routegraph.actions.Actions.json;
import static dev.routegraph.actions.Actions.status;
import static dev.routegraph.actions.Actions.text;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.routegraph.NamedHook;
import dev.routegraph.Request;
import dev.routegraph.RequestFunction;
import dev.routegraph.Verdict;
import dev.routegraph.internal.support.Jsons;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TestClientTest {
    public record Note(String title, int size) {}

    private static TestClient showing(RequestFunction<?> function) {
        return TestClient.of(path("/{rest...}").any(text(function)).postConvert201(false));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"/a b|/a%20b", "/é?q=ü|/%C3%A9?q=%C3%BC", "/a%2Fb?x=%26|/a%2Fb?x=%26", "/a?x#top|/a?x"})
    void aTargetIsEncodedAsABrowserWould(String target, String sent) {
        assertThat(showing(Request::url).get(target).send().text()).isEqualTo("http://localhost" + sent);
    }

    @Test
    void aTargetWithoutASlashIsRefused() {
        assertThatThrownBy(() -> showing(Request::url).get("notes")).hasMessageContaining("must start with a slash");
    }

    @Test
    void aQueryParameterIsEncodedReplacedOrRemoved() {
        TestRequest request =
                showing(r -> r.query().all("a b") + " " + r.query().names()).get("/x?a+b=0&c=1");

        assertThat(request.query("a b", "1&2", "é+").send().text()).startsWith("[1&2, é+]");
        assertThat(request.withoutQuery("a b").send().text()).isEqualTo("[] [c]");
        assertThat(request.send().text()).startsWith("[0]");
    }

    @Test
    void aRequestIsVariedFromAReplyAndStaysAsItWas() {
        TestClient client = showing(r -> r.method() + r.path() + r.headers().all("X-A") + r.text())
                .withHeader("X-A", "1");
        Reply first = client.put("/one").body("text/plain", "é").send();

        assertThat(first.request()
                        .method("PATCH")
                        .target("/two")
                        .header("x-a", "2", "3")
                        .send()
                        .text())
                .isEqualTo("PATCH/two[2, 3]é");
        assertThat(first.request().withoutHeader("X-A").send().text()).isEqualTo("PUT/one[]é");
        assertThat(first.request().send().text()).isEqualTo(first.text()).isEqualTo("PUT/one[1]é");
    }

    @Test
    void jsonIsSentFromTextAValueOrAnObject() {
        TestRequest post = TestClient.of(path("/").post(echo())).post("/");
        String text = "{\"size\":2,\"title\":\"Milk\"}";

        for (Object body : List.of(text, Jsons.parse(text), new Note("Milk", 2))) {
            Reply reply = post.json(body).send().expect(201);
            assertThat(reply.bind(Note.class)).isEqualTo(new Note("Milk", 2));
            assertThat(List.of(reply.at("/title"), reply.at("/size"), reply.at("")))
                    .containsExactly("Milk", "2", text);
        }
        assertThat(post.json("{").send().status()).isEqualTo(400);
        assertThat(post.json(text).header("Content-Type", "image/png").send().status())
                .isEqualTo(415);
    }

    @Test
    void aMissingValueOrOtherBodyFailsWithTheReply() {
        Reply json = TestClient.of(path("/").get(json(request -> Map.of("a", 1))))
                .get("/")
                .send();
        Reply text = showing(request -> "plain").get("/x").send();

        assertThatThrownBy(() -> json.at("/b"))
                .isInstanceOf(AssertionError.class)
                .hasMessageContaining("{\"a\":1}");
        assertThatThrownBy(() -> json.at("a")).hasMessageContaining("Write \"/a\"");
        assertThatThrownBy(text::json).isInstanceOf(AssertionError.class).hasMessageContaining("plain");
        assertThatThrownBy(() -> text.bind(Note.class)).isInstanceOf(AssertionError.class);
    }

    @Test
    void aFormIsUrlEncoded() {
        Reply reply = showing(r -> r.mediaType().orElseThrow() + r.form().all("a&"))
                .post("/x")
                .form("a&", "1 +", "é")
                .send();

        assertThat(reply.text()).isEqualTo("application/x-www-form-urlencoded[1 +, é]");
    }

    @Test
    void cookiesAreCarriedFromReplyToRequestUntilDeleted() {
        TestClient client = TestClient.of(
                path("/in").get((request, response) -> {
                    response.addHeader("Set-Cookie", "session=abc; Path=/");
                    return 204;
                }),
                path("/out").get((request, response) -> {
                    response.deleteCookie("session");
                    return 204;
                }),
                path("/who").get(text(request -> new TreeSet<>(request.cookies().names()))));

        Reply in = client.get("/in").cookie("theme", "dark").send();
        Reply out = client.get("/out").cookiesFrom(in).send();

        assertThat(in.cookie("session")).hasValue("abc");
        assertThat(out.cookie("session")).isEmpty();
        assertThat(client.get("/who").cookiesFrom(in).send().text()).isEqualTo("[session, theme]");
        assertThat(client.get("/who").cookiesFrom(out).send().text()).isEqualTo("[theme]");
    }

    @Test
    void aReplyGivesItsWay() {
        Reply reply = TestClient.of(path("/")
                        .hook(NamedHook.of("Guard", (request, response) -> Verdict.proceed()))
                        .get(step("Load", status(200)).then("Save", status(409)).onError(error())))
                .withInitializeHook((request, response) -> Verdict.proceed())
                .withFinalizeHook(NamedHook.of("Hide", (request, response) -> Verdict.stop(404)))
                .get("/")
                .send();

        assertThat(reply.steps()).containsExactly("Load", "Save", "error");
        assertThat(reply.trace())
                .containsExactly(
                        "initialize hook", "Guard", "Load -> 200", "Save -> 409", "error -> 409", "Hide -> 404");
        assertThat(reply.endpoint().orElseThrow()).hasToString("GET /");
    }

    @Test
    void aWrongStatusFailsWithTheWayAndTheException() {
        IllegalStateException fault = new IllegalStateException("no database");
        List<String> log = new ArrayList<>();
        Reply reply = TestClient.of(path("/").get(step("Load", (request, response) -> {
                    throw fault;
                })))
                .withLogger((level, message, fields, error) -> log.add(message))
                .get("/")
                .send();

        assertThatThrownBy(() -> reply.expect(200))
                .isInstanceOf(AssertionError.class)
                .hasMessageContainingAll("GET / gave 500", "Load -> 500")
                .hasCause(fault);
        assertThat(log).anyMatch(line -> line.contains("Load"));
    }

    @Test
    void aStreamThatIsCutOffIsNotComplete() {
        Reply reply = TestClient.of(path("/").get((request, response) -> {
                    response.stream("text/plain", out -> {
                        out.write('a');
                        out.flush();
                        throw new IllegalStateException("gone");
                    });
                    return 200;
                }))
                .withLogger((level, message, fields, error) -> {})
                .get("/")
                .send();

        assertThat(reply.text()).isEqualTo("a");
        assertThat(reply.isComplete()).isFalse();
        assertThatThrownBy(() -> reply.expect(200)).hasMessageContaining("cut off");
    }

    @Test
    void headHasTheLengthAndNoBody() {
        Reply reply = showing(request -> "four").request("HEAD", "/x").send();

        assertThat(reply.header("content-length")).hasValue("4");
        assertThat(reply.bytes()).isEmpty();
    }

    @Test
    void aSettingChangesOnlyTheCopyAndABadOneIsNamed() {
        TestClient client = TestClient.of(path("/").post(status(200)));

        assertThat(client.withSetting("routegraph.post-convert-201", "false")
                        .post("/")
                        .send()
                        .status())
                .isEqualTo(200);
        assertThat(client.post("/").send().status()).isEqualTo(201);
        assertThatThrownBy(client.withSetting("routegraph.debug", "maybe")::router)
                .hasMessageContaining("routegraph.debug");
        assertThatThrownBy(() -> TestClient.of(client.router()).withSetting("routegraph.debug", "true"))
                .hasMessageContaining("make the client from graphs");
    }
}
