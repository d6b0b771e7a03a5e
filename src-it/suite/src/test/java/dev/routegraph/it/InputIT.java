package dev.routegraph.it;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.routegraph.it.harness.Host;
import dev.routegraph.it.harness.OnEveryHost;
import dev.routegraph.it.harness.Reply;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Queries, forms, cookies, binding, guards and controllers. */
class InputIT {
    private static final String FORM = "application/x-www-form-urlencoded";

    private static String detail(Reply reply, int status) {
        return reply.expect(status).json().getString("detail");
    }

    private static List<String> fields(Reply reply, int status) {
        return reply.expect(status).json().getJsonArray("errors").stream()
                .map(error -> error.asJsonObject().getString("field"))
                .toList();
    }

    @OnEveryHost
    void aQueryIsAcceptedAsWritten(Host host) {
        assertThat(host.raw("GET", "/input/query?ids[]=1&ids[]=2&sort=id:asc")
                        .expect(200)
                        .text())
                .isEqualTo("{\"ids[]\":[\"1\",\"2\"],\"sort\":[\"id:asc\"]}");
        assertThat(host.get("/input/query?q=a+b%2B%E4%BD%A0").text()).isEqualTo("{\"q\":[\"a b+你\"]}");
    }

    @OnEveryHost
    void aParameterIsAbsentOrEmpty(Host host) {
        assertThat(Stream.of("", "?x", "?x=")
                        .map(query -> host.get("/input/query" + query).text()))
                .containsExactly("{}", "{\"x\":[\"\"]}", "{\"x\":[\"\"]}");
    }

    @OnEveryHost
    void aBlankUuidIsAbsentAndAMissingListIsEmpty(Host host) {
        assertThat(host.post("/input/lookup", FORM, "ref=&name=a").expect(200).text())
                .isEqualTo("Lookup[ref=Optional.empty, name=a, tag=[]]");
        assertThat(fields(host.post("/input/reference", FORM, "ref=&name=a"), 400))
                .containsExactly("ref");
        assertThat(host.get("/input/lookup?name=a&tag=x&tag=y").text()).endsWith("tag=[x, y]]");
    }

    @OnEveryHost
    void aHookAndItsActionBothSeeEverything(Host host) {
        for (String method : List.of("POST", "PUT")) {
            Reply reply = host.request(method, "/input/twice?q=0")
                    .chunkedBody(FORM, "a=1&a=2".getBytes(UTF_8))
                    .send();
            assertThat(reply.expect(200).header("X-Hook")).isEqualTo("[0] [1, 2]");
            assertThat(reply.text()).isEqualTo("[1, 2] a=1&a=2");
        }
    }

    @OnEveryHost
    void aDeclaredCharsetIsUsedInAnySpelling(Host host) {
        for (String label :
                List.of("charset=ISO-8859-1", "CHARSET=\"latin1\"", "charset=iso_8859_1", "charset=cp1252")) {
            assertThat(host.post("/input/form", FORM + "; " + label, "a=caf%E9").text())
                    .isEqualTo("{\"a\":[\"café\"]}");
            assertThat(host.post("/input/text", "text/plain;" + label, "café".getBytes(ISO_8859_1))
                            .text())
                    .isEqualTo("café");
        }
        assertThat(detail(host.post("/input/form", FORM + "; charset=klingon", "a=1"), 415))
                .contains("klingon");
    }

    @OnEveryHost
    void oneOddCookieNeverHidesAnother(Host host) {
        assertThat(host.raw("GET", "/input/cookies", "Cookie: junk; prefs={\"a\": 1,2}; sid=YQ==")
                        .expect(200)
                        .text())
                .isEqualTo("{\"prefs\":[\"{\\\"a\\\": 1,2}\"],\"sid\":[\"YQ==\"]}");
    }

    @OnEveryHost
    void theGoodMembersOfAMalformedAcceptCount(Host host) {
        Reply reply = host.get(
                "/input/negotiate", "Accept", "junk;;, a/b;q=x, text/*;q=.5", "Accept-Language", "fr;q=0.1,de");
        assertThat(reply.expect(200).text()).isEqualTo("text/html [de, fr]");
    }

    @OnEveryHost
    void conversionsGive400AndThenConstraints422(Host host) {
        assertThat(fields(host.post("/input/sign-up", FORM, "full_name=&age=x&days=never"), 400))
                .containsExactly("age", "days");
        assertThat(fields(host.post("/input/sign-up", FORM, "full_name=&age=17"), 422))
                .containsExactly("age", "full_name");
        assertThat(fields(host.postJson("/input/sign-up", "{\"age\": 18}"), 422))
                .containsExactly("full_name");
    }

    @OnEveryHost
    void guardsGiveDefaultsAndTheirOwnStatuses(Host host) {
        assertThat(host.post("/input/guarded", FORM, "name=Ann").expect(200).text())
                .isEqualTo("Ann 30");
        assertThat(fields(host.postJson("/input/guarded", "{\"name\": \"\", \"x\": 1}"), 400))
                .containsExactly("name", "x");
        assertThat(host.post("/input/guarded", FORM, "name=Ann&age=9")
                        .expect(700)
                        .json()
                        .getString("title"))
                .isEqualTo("Adults only");
        host.request("PUT", "/input/guarded").send().expect(200);
        host.request("PUT", "/input/guarded")
                .chunkedBody(FORM, new byte[1])
                .send()
                .expect(400);
    }

    @OnEveryHost
    void controllersKeepTheScopesOfTheirBeans(Host host) {
        assertThat(host.get("/controllers").expect(200).text()).isEqualTo("root");
        for (int i = 0; i < 2; i++) {
            assertThat(host.get("/controllers/counter/next").expect(202).text()).isEqualTo("1");
        }
        assertThat(fields(host.get("/controllers/context/seven"), 400)).containsExactly("number");
        host.get("/controllers/counter/toString").expect(404);
    }

    @OnEveryHost
    void aSharedBeanInjectsEachCallersOwnRequestAndResponse(Host host) {
        List<CompletableFuture<Reply>> replies = IntStream.range(0, 16)
                .mapToObj(i -> host.request("GET", "/controllers/context/" + i + "?unit=kg")
                        .header("X-Sent", "caller-" + i)
                        .sendAsync())
                .toList();
        for (int i = 0; i < replies.size(); i++) {
            Reply reply = replies.get(i).join().expect(200);
            assertThat(reply.text()).isEqualTo(i + "kg at /controllers/context/" + i);
            assertThat(reply.header("X-Seen")).isEqualTo("caller-" + i);
        }
    }
}
