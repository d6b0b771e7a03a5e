package dev.routegraph.internal.input;

import static dev.routegraph.Graph.path;
import static org.assertj.core.api.Assertions.assertThat;

import dev.routegraph.Upload;
import dev.routegraph.fixture.Faults;
import dev.routegraph.testing.Reply;
import dev.routegraph.testing.TestClient;
import dev.routegraph.testing.TestRequest;
import jakarta.json.JsonValue;
import jakarta.json.bind.adapter.JsonbAdapter;
import jakarta.json.bind.annotation.JsonbCreator;
import jakarta.json.bind.annotation.JsonbDateFormat;
import jakarta.json.bind.annotation.JsonbNumberFormat;
import jakarta.json.bind.annotation.JsonbProperty;
import jakarta.json.bind.annotation.JsonbTransient;
import jakarta.json.bind.annotation.JsonbTypeAdapter;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import java.math.BigDecimal;
import java.time.DayOfWeek;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.UUID;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

public class BindingTest {
    private static final String ID = "123e4567-e89b-12d3-a456-426614174000";

    private record Person(
            @JsonbProperty("full_name") String name,
            int age,
            boolean member,
            DayOfWeek day,
            @JsonbDateFormat("dd.MM.yyyy") LocalDate born,
            List<Integer> scores,
            Optional<UUID> ref) {}

    private record Line(String sku, int count) {}

    private record Order(
            Line first,
            List<Line> lines,
            Map<String, BigDecimal> prices,
            @Nullable String note) {}

    private record Node(Optional<Node> next, OptionalInt n) {}

    private record Page<T>(List<T> items) {}

    private record Pages(Page<Line> lines, Page<Long> ids) {}

    private record Attachments(Upload main, Optional<Upload> cover, List<Upload> more) {}

    record Span(int from, int to) {
        Span {
            if (from > to) {
                throw new IllegalArgumentException("from must not be after to");
            }
        }
    }

    private record Formats(
            @JsonbNumberFormat(locale = "de") Optional<BigDecimal> price,
            @JsonbDateFormat(JsonbDateFormat.TIME_IN_MILLIS) Optional<Instant> at,

            @JsonbDateFormat(value = "d MMMM uuuu", locale = "fr")
            List<Instant> days) {}

    @SuppressWarnings("ArrayRecordComponent") // Users write such records.
    private record Free(Map<String, Object> any, JsonValue raw, Set<DayOfWeek> days, long[] ids) {}

    static class Base<T> {
        List<T> ids;

        public void setIds(List<T> ids) {
            this.ids = ids;
        }
    }

    static class Profile extends Base<Long> {
        public int size = 20;

        @JsonbTransient
        public boolean admin;

        @JsonbProperty("nick")
        private String name = "anonymous";

        private boolean visible = true;
        private String secret = "kept";

        public void setName(String name) {
            this.name = name;
        }

        public Profile setVisible(boolean visible) {
            this.visible = visible;
            return this;
        }

        @Override
        public String toString() {
            return Arrays.asList(name, size, visible, ids, admin, secret).toString();
        }
    }

    static final class Money {
        final long cents;

        private Money(long cents) {
            this.cents = cents;
        }

        @JsonbCreator
        static Money of(@JsonbProperty("euros") long whole) {
            return new Money(100 * whole);
        }
    }

    public static class Hex implements JsonbAdapter<Integer, String> {
        @Override
        public String adaptToJson(Integer number) {
            return Integer.toHexString(number);
        }

        @Override
        public Integer adaptFromJson(String text) {
            return Integer.parseInt(text, 16);
        }
    }

    public static class Colour {
        @JsonbTypeAdapter(Hex.class)
        public Integer rgb;
    }

    private record Theme(Colour colour) {}

    /** Reflection sees as little of these as of an annotation whose jar is absent at run time. */
    interface Unseen {
        @Target(ElementType.TYPE_USE)
        @interface Nullable {
            String[] why() default {};

            Retention nested() default @Retention(RetentionPolicy.CLASS);
        }
    }

    private record Sparse(
            @Unseen.Nullable(
                    why = {"a", "b"},
                    nested = @Retention(RetentionPolicy.SOURCE))
            String text,

            @Unseen.Nullable Boolean flag,
            Page<@Unseen.Nullable String> page) {
        static final long WIDE_CONSTANT = 1L << 40;
    }

    private Object bound;

    private TestClient binding(Class<?> type) {
        return TestClient.of(path("/").any((request, response) -> {
            bound = request.bind(type);
            return 204;
        }));
    }

    private <T> T bind(Class<T> type, Function<TestClient, TestRequest> request) {
        request.apply(binding(type)).send().expect(204);
        return type.cast(bound);
    }

    private Reply json(Class<?> type, String json) {
        return binding(type).post("/").json(json.replace('\'', '"')).send();
    }

    private <T> T fromJson(Class<T> type, String json) {
        json(type, json).expect(204);
        return type.cast(bound);
    }

    @Test
    void everySourceGivesTheSameRecord() {
        Person expected = new Person(
                "Zoë",
                30,
                true,
                DayOfWeek.FRIDAY,
                LocalDate.of(1995, 2, 1),
                List.of(1, 2),
                Optional.of(UUID.fromString(ID)));
        String pairs =
                "full_name=Zo%C3%AB&age=+30+&member=on&day=friday&born=01.02.1995+&scores=1&scores=2&x=y&ref=" + ID;
        Function<TestClient, TestRequest> form = client -> client.post("/")
                .form("full_name", "Zoë")
                .form("age", " 30")
                .form("member", "false", "on")
                .form("day", "Friday")
                .form("born", "01.02.1995")
                .form("scores[]", "1", "", "2")
                .form("ref", ID);
        assertThat(List.of(
                        bind(Person.class, client -> client.get("/?" + pairs)),
                        bind(Person.class, client -> client.delete("/?" + pairs).json("{}")),
                        bind(Person.class, client -> client.post("/?" + pairs)),
                        bind(Person.class, form),
                        bind(Person.class, form.andThen(post -> post.file("x", "x", "text/plain", new byte[1]))),
                        fromJson(
                                Person.class,
                                "{'full_name':'Zoë','age':30.000,'member':true,'day':'FRIDAY','born':' 01.02.1995',"
                                        + "'scores':[1,'2'],'x':[],'ref':'" + ID + "'}")))
                .containsOnly(expected);
    }

    @Test
    void whatIsAbsentOrBlankIsFalseOrEmpty() {
        Person person = bind(Person.class, client -> client.get("/?full_name=&age=1&day=monday&born=01.01.2000&ref="));
        assertThat(person)
                .isEqualTo(new Person(
                        "", 1, false, DayOfWeek.MONDAY, LocalDate.of(2000, 1, 1), List.of(), Optional.empty()));
    }

    @Test
    void aNullableThatIsGoneAtRunTimeStillCounts() {
        assertThat(fromJson(Sparse.class, "{'page':{'items':['" + Sparse.WIDE_CONSTANT + "']}}"))
                .isEqualTo(new Sparse(null, null, new Page<>(List.of("1099511627776"))));
        assertThat(Faults.of(json(Sparse.class, "{}"), 400)).containsExactly("page: is required");
    }

    @Test
    void one400ListsEveryBadField() {
        Reply reply = binding(Person.class)
                .get("/?age=1&age=2&member=maybe&day=&born=31.02.2000&scores=1&scores=x&ref=7")
                .send();
        assertThat(Faults.of(reply, 400))
                .containsExactlyInAnyOrder(
                        "full_name: is required",
                        "age: must be sent once, not with 2 values",
                        "member: must be true or false, not \"maybe\"",
                        "day: is required",
                        "born: must be of the form dd.MM.yyyy, such as 31.12.2025, not \"31.02.2000\"",
                        "scores: must be a whole number, not \"x\"",
                        "ref: must be a UUID, not \"7\"");
    }

    @Test
    void one400ListsEveryBadFieldOfNestedJson() {
        Reply reply = json(
                Order.class,
                "{'first':[],'lines':[{'sku':1,'count':2147483648},null,{'sku':null,'count':1.5}],'prices':{'a':'x'}}");
        assertThat(Faults.of(reply, 400))
                .containsExactlyInAnyOrder(
                        "first: must be an object, not an array",
                        "lines[0].sku: must be a string, not a number",
                        "lines[0].count: must be from -2147483648 to 2147483647, not \"2147483648\"",
                        "lines[1]: must not be null or blank",
                        "lines[2].sku: is required",
                        "lines[2].count: must be a whole number, not \"1.5\"",
                        "prices[a]: must be a number such as 1234.5, not \"x\"");
    }

    @Test
    void nestedJsonKeepsItsNumbersExact() {
        assertThat(fromJson(
                        Order.class,
                        "{'first':{'sku':'a','count':1e2},'prices':{'a':9007199254740993.10},'lines':null}"))
                .isEqualTo(new Order(
                        new Line("a", 100), List.of(), Map.of("a", new BigDecimal("9007199254740993.10")), null));
    }

    @Test
    void aFormFillsNestedObjectsByDottedNames() {
        assertThat(bind(Order.class, client -> client.get("/?first.sku=a&first.count=2"))
                        .first())
                .isEqualTo(new Line("a", 2));
        assertThat(bind(Pages.class, client -> client.get("/?ids.items[1]=8&ids.items[0]=7&lines.x="))
                        .ids()
                        .items())
                .containsExactly(7L, 8L);
    }

    @Test
    void whatAFormCannotFillIsNotDroppedInSilence() {
        assertThat(Faults.of(
                        binding(Order.class)
                                .get("/?first[sku]=a&lines[0].sku=a&prices.a=1")
                                .send(),
                        400))
                .containsExactly(
                        "first: must be sent as fields named first.member",
                        "lines: can be sent only in a JSON body",
                        "prices: can be sent only in a JSON body");
        assertThat(Faults.fields(
                        binding(Profile.class).get("/?ids[0]=1&ids[2]=3").send(), 400))
                .containsExactly("ids");
    }

    @Test
    void aTypeMayContainItselfToABoundedDepth() {
        assertThat(bind(Node.class, client -> client.get("/?next.n=1")))
                .isEqualTo(new Node(Optional.of(new Node(Optional.empty(), OptionalInt.of(1))), OptionalInt.empty()));
        Reply deep = binding(Node.class)
                .post("/")
                .form("next.".repeat(50_000) + "n", "1")
                .send();
        assertThat(deep.expect(400).at("/errors/0/detail")).isEqualTo("is nested more than 32 deep");
        TestRequest deepest = binding(Node.class)
                .withSetting("routegraph.limits.json-depth", "200")
                .post("/")
                .json("{\"next\":".repeat(199) + "{}" + "}".repeat(199));
        deepest.send().expect(204);
    }

    @Test
    void typeArgumentsAreFollowed() {
        assertThat(fromJson(Pages.class, "{'lines':{'items':[{'sku':'a','count':1}]},'ids':{'items':[5]}}"))
                .isEqualTo(new Pages(new Page<>(List.of(new Line("a", 1))), new Page<>(List.of(5L))));
        assertThat(fromJson(Line[].class, "[{'sku':'a','count':1}]")).containsExactly(new Line("a", 1));
    }

    @Test
    void aBeanKeepsWhatItStartsWithAndOpensOnlyWhatIsPublic() {
        assertThat(fromJson(Profile.class, "{'admin':true,'secret':'x','size':null}"))
                .hasToString("[anonymous, 20, true, [], false, kept]");
        Profile profile =
                bind(Profile.class, client -> client.post("/").form("nick", "z").form("ids", "4"));
        assertThat(profile).hasToString("[z, 20, false, [4], false, kept]");
        assertThat(profile.ids).containsExactly(4L);
    }

    @Test
    void anEmptyFormIsAFormAndAnEmptyJsonBodyIsAFault() {
        assertThat(bind(Profile.class, client -> client.post("/?size=1").body("application/x-www-form-urlencoded", "")))
                .hasToString("[anonymous, 20, false, [], false, kept]");
        assertThat(json(Profile.class, "").expect(400).at("/detail")).contains("The body is empty");
        assertThat(json(Profile.class, "null").expect(400).at("/detail")).isEqualTo("The input: must not be null");
        binding(Profile.class).post("/").body("application/xml", "<a/>").send().expect(415);
    }

    @Test
    void uploadsAreBound() {
        Attachments files = bind(
                Attachments.class,
                client -> client.post("/")
                        .file("main", "a.txt", "text/plain", new byte[3])
                        .file("cover", "", "application/octet-stream", new byte[0])
                        .file("more[]", "b.png", "image/png", new byte[1]));
        assertThat(files)
                .hasToString("Attachments[main=a.txt (3 bytes), cover=Optional.empty, more=[b.png (1 bytes)]]");
        assertThat(files.more().get(0).contentType()).isEqualTo("image/png");
    }

    @Test
    void aFileAndATextAreNotTakenForEachOther() {
        assertThat(Faults.of(
                        binding(Attachments.class)
                                .post("/")
                                .form("main", "a.txt")
                                .send(),
                        400))
                .containsExactly("main: must be a file, sent in a body of multipart/form-data");
        assertThat(Faults.fields(json(Attachments.class, "{'main':'x'}"), 400)).containsExactly("main");
        assertThat(Faults.of(
                        binding(Profile.class)
                                .post("/")
                                .file("nick", "a", "text/plain", new byte[1])
                                .send(),
                        400))
                .containsExactly("nick: must be text, not a file");
    }

    @Test
    void aConstructorCanRefuseItsArguments() {
        assertThat(binding(Span.class).get("/?from=2&to=1").send().expect(400).at("/detail"))
                .isEqualTo("The input: from must not be after to");
    }

    @Test
    void formatsApplyInsideOptionalsAndLists() {
        Formats expected = new Formats(
                Optional.of(new BigDecimal("1234.5")),
                Optional.of(Instant.ofEpochSecond(1)),
                List.of(Instant.parse("2024-08-01T00:00:00Z")));
        assertThat(bind(Formats.class, client -> client.get("/?price=1.234,5&at=1000&days=1+Août+2024")))
                .isEqualTo(expected);
        assertThat(fromJson(Formats.class, "{'price':'1.234,5','at':1000,'days':['1 août 2024']}"))
                .isEqualTo(expected);
        assertThat(Faults.of(binding(Formats.class).get("/?price=1.5").send(), 400))
                .containsExactly("price: must be a number such as 1.234,5, not \"1.5\"");
    }

    @Test
    void freeFormMembersTakeAnyJson() {
        Free free =
                fromJson(Free.class, "{'any':{'a':[0.10],'b':null},'raw':null,'days':['monday','MONDAY'],'ids':[1]}");
        assertThat(free.any()).hasToString("{a=[0.10], b=null}");
        assertThat(free.raw()).isEqualTo(JsonValue.NULL);
        assertThat(free.days()).containsExactly(DayOfWeek.MONDAY);
        assertThat(free.ids()).containsExactly(1);
    }

    @Test
    void creatorsAndAdaptersOfJsonbAreUsed() {
        assertThat(bind(Money.class, client -> client.get("/?euros=2")).cents).isEqualTo(200);
        assertThat(fromJson(Theme.class, "{'colour':{'rgb':'ff'}}").colour().rgb)
                .isEqualTo(255);
        assertThat(Faults.of(json(Theme.class, "{'colour':{'rgb':'red'}}"), 400))
                .containsExactly("colour: is not a valid Colour");
    }

    @Test
    void aBodyOfNothingButFaultsGetsABoundedAnswer() {
        Reply reply = json(Line[].class, "[" + "0,".repeat(50_000) + "0]");
        assertThat(Faults.of(reply, 400)).hasSize(100);
        assertThat(reply.at("/detail")).endsWith("and at least 995 more");
    }
}
