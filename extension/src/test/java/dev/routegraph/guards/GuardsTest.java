package dev.routegraph.guards;

import static dev.routegraph.Graph.path;
import static dev.routegraph.actions.Actions.text;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.routegraph.Action;
import dev.routegraph.Graph;
import dev.routegraph.Request;
import dev.routegraph.Step;
import dev.routegraph.fixture.App;
import dev.routegraph.fixture.Call;
import dev.routegraph.fixture.Faults;
import dev.routegraph.internal.support.Jsons;
import dev.routegraph.testing.Reply;
import dev.routegraph.testing.TestClient;
import dev.routegraph.testing.TestRequest;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.math.BigDecimal;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class GuardsTest {
    static final Field<String> NAME = Field.string("name").length(1, 40);
    static final Field<Long> AGE = Field.integer("age").min(18).failWith(471, "Adults only");
    static final Field<Boolean> NEWS = Field.bool("news").defaultValue(false);

    private static TestClient people() {
        Graph people = path("/people")
                .post(Guard.body(NAME, AGE, NEWS)
                        .strict()
                        .toFlow()
                        .then(text(request -> request.get(NAME.key()) + " is " + request.get(AGE.key()))));
        return TestClient.of(people);
    }

    private static TestRequest guarded(Guard guard, Field<?>... shown) {
        Action show = text(request -> Stream.of(shown)
                .map(field -> request.find(field.key()).map(String::valueOf).orElse("none"))
                .collect(Collectors.joining(" ")));
        return TestClient.of(path("/").put(guard.toFlow().then(show))).put("/");
    }

    /** The value that later steps see, or the reason for a 400. */
    private static String outcome(Field<?> field, String json) {
        Reply reply = guarded(Guard.body(field), field)
                .json(json == null ? "{}" : "{\"x\": " + json.replace('\'', '"') + "}")
                .send();
        return reply.status() == 200 ? reply.text() : String.join(", ", Faults.of(reply, 400));
    }

    static Stream<Object[]> rules() {
        Field<String> text = Field.string("x");
        Field<Long> whole = Field.integer("x");
        Field<BigDecimal> decimal = Field.decimal("x");
        return Stream.of(new Object[][] {
            {text, "' a '", " a "},
            {text, "5", "x: must be a string, not a number"},
            {text, null, "x: is required"},
            {text, "null", "x: is required"},
            {text.optional(), null, "none"},
            {text.optional(), "null", "none"},
            {text.optional().required(), null, "x: is required"},
            {text.optional().notNull(), null, "none"},
            {text.optional().notNull(), "null", "x: must not be null"},
            {text.defaultValue("d"), null, "d"},
            {text.defaultValue("d"), "''", ""},
            {text.defaultFrom(Request::method), "null", "PUT"},
            {text.readOnly(), "null", "x: is read-only"},
            {text.readOnly(), null, "none"},
            {text.defaultValue("d").readOnly(), null, "d"},
            {text.length(2), "'😀😀'", "😀😀"},
            {text.length(2), "'abc'", "x: must have a length of exactly 2"},
            {text.minLength(2).maxLength(3), "'a'", "x: must have a length of at least 2"},
            {text.minLength(2).maxLength(3), "'abcd'", "x: must have a length of at most 3"},
            {text.maxLength(1).maxLength(3), "'abc'", "abc"},
            {text.length(1, 2).maxLength(3), "'abc'", "abc"},
            {text.length(1, 2).maxLength(3), "''", "x: must have a length of at least 1"},
            {text.pattern("\\d+"), "'12'", "12"},
            {text.pattern("\\d+"), "'12a'", "x: must match \\d+"},
            {text.pattern("(.*a){20}"), "'" + "a".repeat(60) + "b'", "x: must match (.*a){20}"},
            {text.check("is taken", (value, request) -> !value.equals("root")), "'root'", "x: is taken"},
            {whole, "' 7 '", "7"},
            {whole, "1.5", "x: must be a whole number, not \"1.5\""},
            {whole, "[1]", "x: must be a whole number, not an array"},
            {whole.defaultValue(3L), "''", "3"},
            {whole.range(1, 5), "5", "5"},
            {whole.range(1, 5), "6", "x: must be 1 to 5"},
            {whole.max(9007199254740992L), "9007199254740993", "x: must be at most 9007199254740992"},
            {decimal.min(0.1), "0.10", "0.10"},
            {decimal.min(0.1), "0.0999999999999999999999", "x: must be at least 0.1"},
            {Field.bool("x"), "'on'", "true"},
            {Field.bool("x"), "1", "x: must be true or false, not a number"},
        });
    }

    @ParameterizedTest(name = "{index}: {2}")
    @MethodSource("rules")
    void eachRulePassesAValueOrGivesItsReason(Field<?> field, String json, String expected) {
        assertThat(outcome(field, json)).isEqualTo(expected);
    }

    @Test
    void aBodyMayBeJsonOrEitherKindOfForm() {
        TestRequest post = people().post("/people");
        TestRequest form = post.form("name", "Ann").form("age", "30");
        for (TestRequest request : List.of(
                form,
                form.file("photo", "a", "image/png", new byte[1]),
                post.json("{\"name\": \"Ann\", \"age\": 30}"))) {
            assertThat(request.send().expect(201).text()).isEqualTo("Ann is 30");
        }
        post.body("text/xml", "<a/>").send().expect(415);
        assertThat(post.json("[]").send().expect(400).at("/detail")).contains("must be a JSON object, not an array");
        assertThat(Faults.fields(post.send(), 400)).containsExactly("name", "age");
    }

    @Test
    void oneAnswerListsEveryFieldAndNamesTheUnknownOnes() {
        assertThat(Faults.of(
                        people().post("/people")
                                .form("name", "")
                                .form("age", "x")
                                .form("admin", "1")
                                .send(),
                        400))
                .containsExactly(
                        "name: must have a length of 1 to 40",
                        "age: must be a whole number, not \"x\"",
                        "admin: is not a known field");
    }

    @Test
    void theFirstRuleWithItsOwnStatusDecides() {
        Reply reply = people().post("/people").form("age", "17").send();
        assertThat(Faults.of(reply, 471)).containsExactly("name: is required", "age: Adults only");
        assertThat(reply.at("/title")).isEqualTo("Adults only");
    }

    @Test
    void everyKindOfRuleCanHaveItsOwnStatus() {
        Field<Long> pin =
                Field.integer("pin").failWith(700, "Digits").required().failWith(701, "Missing");
        TestRequest put = guarded(Guard.query(pin).strict().failWith(702, "Unknown"));
        assertThat(Stream.of("/?pin=x", "/", "/?pin=1&y", "/?pin=1")
                        .map(target -> put.target(target).send().status()))
                .containsExactly(700, 701, 702, 200);
    }

    @Test
    void aFieldIsReusedWithChangesAndStaysAsItWas() {
        Field<String> nickname = NAME.named("nickname").defaultFrom(request -> request.get(NAME.key()));
        Guard search = Guard.query(NAME.optional(), AGE.defaultValue(18L));
        assertThat(guarded(search, NAME, AGE).target("/?other=1").send().text()).isEqualTo("none 18");
        assertThat(guarded(Guard.query(NAME, nickname), nickname)
                        .target("/?name=Ann")
                        .send()
                        .text())
                .isEqualTo("Ann");
        guarded(Guard.query(NAME)).send().expect(400);
    }

    @Test
    void noBodyRefusesEvenOneChunkedByte() {
        App app = App.of(path("/").put(Guard.noBody().toFlow()));
        assertThat(app.send(new Call("PUT", "/").withBody(InputStream.nullInputStream(), -1)).status)
                .isEqualTo(200);
        assertThat(app.send(new Call("PUT", "/").withBody(new ByteArrayInputStream(new byte[1]), -1))
                        .detail())
                .startsWith("No body is allowed");
        assertThat(guarded(Guard.noBody().failWith(700, "Empty, please"))
                        .json("{}")
                        .send()
                        .expect(700)
                        .at("/title"))
                .isEqualTo("Empty, please");
    }

    @Test
    void aGuardDescribesItself() {
        Step step = Guard.query(NAME.optional(), AGE, NEWS).toFlow().steps().get(0);
        assertThat(step.returns()).contains(Set.of(200, 400, 471));
        assertThat(step.providedKeys()).containsExactly(AGE.key(), NEWS.key());
        assertThat(Jsons.parse(step.openApi("GET").get(0)).asJsonObject().getValue("/parameters/2"))
                .isEqualTo(Jsons.parse("""
                        {"name": "news", "in": "query", "required": false, "schema": {"type": "boolean", "default": false}}"""));
        String body = Guard.body(NAME)
                .strict()
                .toFlow()
                .steps()
                .get(0)
                .openApi("POST")
                .get(0);
        assertThat(Jsons.parse(body).asJsonObject().getValue("/requestBody/content/application~1json/schema"))
                .isEqualTo(Jsons.parse("""
                        {"type": "object", "required": ["name"], "additionalProperties": false,
                         "properties": {"name": {"type": "string", "minLength": 1, "maxLength": 40}}}"""));
    }

    @Test
    void aRuleThatCannotWorkFailsWhereItIsDeclared() {
        assertThatThrownBy(() -> AGE.length(2)).hasMessageContaining("Field.string");
        assertThatThrownBy(() -> NAME.min(2)).hasMessageContaining("Field.integer");
        assertThatThrownBy(() -> AGE.range(5, 1)).hasMessageContaining("lower bound first");
        assertThatThrownBy(() -> AGE.failWith(200, "Fine")).hasMessageContaining("400 to 999");
        assertThatThrownBy(() -> Guard.body(AGE, AGE.optional())).hasMessageContaining("two fields called \"age\"");
        assertThatThrownBy(() -> Guard.body(AGE).failWith(471, "No")).hasMessageContaining("Call strict() first");
    }
}
