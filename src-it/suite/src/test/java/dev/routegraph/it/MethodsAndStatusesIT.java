package dev.routegraph.it;

import static org.assertj.core.api.Assertions.assertThat;

import dev.routegraph.it.harness.Host;
import dev.routegraph.it.harness.OnEveryHost;
import dev.routegraph.it.harness.RawConnection;
import dev.routegraph.it.harness.Reply;
import java.util.List;
import java.util.Map;

/** RFC 9110. */
class MethodsAndStatusesIT {
    @OnEveryHost
    void headHasTheHeadersOfGetAndNoBody(Host host) {
        try (RawConnection connection = host.connect()) {
            Reply head = connection.sendHead("HEAD", "/protocol/text").readHead();
            Reply get = connection.sendHead("GET", "/protocol/text").read();

            assertThat(head.expect(200).header("Content-Length")).isEqualTo("6");
            assertThat(head.header("Content-Type")).isEqualTo(get.header("Content-Type"));
            assertThat(get.expect(200).text()).isEqualTo("你好");
        }
    }

    @OnEveryHost
    void aMethodThatTheRouteLacksIs405WithAllow(Host host) {
        assertThat(host.request("DELETE", "/protocol/text").send().expect(405).header("Allow"))
                .isEqualTo("GET, HEAD, OPTIONS");
    }

    @OnEveryHost
    void optionsListsTheMethods(Host host) {
        assertThat(host.raw("OPTIONS", "/protocol/verbs")
                        .expect(204)
                        .header("Allow")
                        .split(", "))
                .containsExactlyInAnyOrder("PATCH", "PURGE", "OPTIONS");
    }

    @OnEveryHost
    void anyVerbReachesItsRoute(Host host) {
        assertThat(host.request("PATCH", "/protocol/verbs").send().text()).isEqualTo("patched");
        assertThat(host.request("PURGE", "/protocol/verbs").send().text()).isEqualTo("purged");
    }

    @OnEveryHost
    void a204Or304HasNoBodyAndTheConnectionGoesOn(Host host) {
        for (Host app : List.of(host, host.with("routegraph.gzip.enabled=true"))) {
            try (RawConnection connection = app.connect()) {
                for (int status : List.of(204, 304)) {
                    Reply reply = connection
                            .sendHead("GET", "/protocol/status/" + status, "Accept-Encoding: gzip")
                            .read();

                    assertThat(reply.expect(status).header("Content-Encoding")).isNull();
                    assertThat(connection
                                    .sendHead("GET", "/protocol/text")
                                    .read()
                                    .text())
                            .isEqualTo("你好");
                }
            }
        }
    }

    @OnEveryHost
    void anActionsOwnErrorMessageIsSentAlthoughThereIsAFallback(Host host) {
        assertThat(host.get("/protocol/nothing").text()).isEqualTo("fallback");
        for (int status : List.of(404, 500, 799)) {
            assertThat(host.get("/protocol/status/" + status).expect(status).text())
                    .isEqualTo("my own message");
        }
    }

    @OnEveryHost
    void anUnreadBodyDoesNotSpoilTheNextRequest(Host host) {
        for (int length : List.of(10, 30_000)) {
            try (RawConnection connection = host.connect()) {
                connection
                        .sendHead("POST", "/protocol/unread", "Content-Length: " + length)
                        .send("x".repeat(length));
                Reply first = connection.read().expect(201);

                if ("close".equalsIgnoreCase(first.header("Connection"))) {
                    assertThat(connection.isClosedByServer()).isTrue();
                } else {
                    assertThat(connection
                                    .sendHead("GET", "/protocol/text")
                                    .read()
                                    .text())
                            .isEqualTo("你好");
                }
            }
        }
    }

    @OnEveryHost
    void theGoodMembersOfAMalformedAcceptCount(Host host) {
        Map.of(
                        "garbage, text/html", "text/html",
                        ";;;, /, text/html;q=0.5, application/json;q=0.1", "text/html",
                        "text/html;q=0.2, *; q=.2, application/json", "application/json")
                .forEach((accept, type) -> assertThat(host.get("/protocol/accept", "Accept", accept)
                                .expect(200)
                                .text())
                        .as(accept)
                        .isEqualTo(type));
    }

    @OnEveryHost
    void repeatedHeadersStayApartInBothDirections(Host host) {
        assertThat(host.raw("GET", "/protocol/headers", "X-Tag: a", "x-TAG: b").headers("X-Seen"))
                .containsExactly("a", "b");
    }

    @OnEveryHost
    void locationAndUrlHaveTheContextPath(Host host) {
        assertThat(host.get("/protocol/redirect").expect(303).header("Location"))
                .isEqualTo(host.contextPath() + "/protocol/text");
        assertThat(host.get("/protocol/url?a=%20").text()).isEqualTo(host.url("/protocol/url?a=%20 from 127.0.0.1"));
    }

    @OnEveryHost
    void thePropertiesFileIsRead(Host host) {
        assertThat(host.get("/protocol/greeting").text()).isEqualTo("Hello from the properties file");
    }
}
