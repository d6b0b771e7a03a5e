package dev.routegraph.it;

import static dev.routegraph.it.harness.Server.LIBERTY;
import static dev.routegraph.it.harness.Server.PAYARA;
import static dev.routegraph.it.harness.Server.TOMCAT;
import static org.assertj.core.api.Assertions.assertThat;

import dev.routegraph.it.harness.Host;
import dev.routegraph.it.harness.OnEveryHost;
import dev.routegraph.it.harness.Reply;
import java.util.List;
import java.util.Map;

/** RFC 3986: the raw path is split, and then each segment is decoded once, as UTF-8. */
class PathsIT {
    @OnEveryHost
    void aPlusInAPathIsAPlus(Host host) {
        assertThat(host.get("/paths/files/a+b").expect(200).text()).isEqualTo("a+b");
    }

    @OnEveryHost
    void aSegmentIsDecodedOnce(Host host) {
        Map.of(
                        "lib-1.0+r2%20x%2By.rpm", "lib-1.0+r2 x+y.rpm",
                        "%E6%8A%A5%e5%91%8a.txt", "报告.txt",
                        "100%2541", "100%41",
                        "a%3Bb%3Fc", "a;b?c")
                .forEach((raw, name) -> assertThat(
                                host.get("/paths/files/" + raw).expect(200).text())
                        .isEqualTo(name));
    }

    @OnEveryHost
    void anEncodedSlashStaysInItsSegmentUnlessTheServerRefusesIt(Host host) {
        Reply reply = host.get("/paths/items/a%2Fb/tags");

        if (host.is(TOMCAT, LIBERTY)) {
            reply.expect(400);
        } else {
            assertThat(reply.expect(200).text()).isEqualTo("a/b");
        }
    }

    @OnEveryHost
    void aLiteralWinsOverAVariableThatWasDeclaredFirst(Host host) {
        assertThat(host.get("/paths/users/me").text()).isEqualTo("myself");
        assertThat(host.get("/paths/users/mel").text()).isEqualTo("mel");
    }

    @OnEveryHost
    void aHookRunsForItsRouteAndThoseNestedInIt(Host host) {
        for (String page : List.of("/paths/admin", "/paths/admin/x")) {
            host.get(page).expect(403);
            assertThat(host.get(page, "X-Admin", "yes").expect(200).text()).startsWith("admin page");
        }
    }

    @OnEveryHost
    void noSpellingReachesARouteWithoutItsHook(Host host) {
        for (String spelling : List.of(
                "/paths//admin",
                "//paths/admin",
                "/paths/x/../admin",
                "/paths/files/%2e%2e/admin",
                "/paths/./admin",
                "/paths/%61dmin",
                "/paths/admin;a=1",
                "/paths;a=1/admin/x",
                "/paths/admin/",
                "/paths/admin%2Fx")) {
            Reply reply = host.raw("GET", spelling);

            assertThat(reply.status()).as(spelling).isIn(308, 400, 403, 404);
            assertThat(reply.text()).as(spelling).doesNotContain("admin page");
        }
    }

    @OnEveryHost
    void aTrailingSlashRedirectsWithinTheAppAndKeepsTheQuery(Host host) {
        assertThat(host.get("/paths/users/me/?a=%20b").expect(308).header("Location"))
                .isEqualTo(host.contextPath() + "/paths/users/me?a=%20b");
    }

    @OnEveryHost
    void aRedirectNeverLeavesTheSite(Host host) {
        for (String target : List.of("//other.invalid/", "//other.invalid/../paths/admin/", "/%5Cother.invalid/")) {
            Reply reply = host.raw("GET", target);

            assertThat(reply.status()).as(target).isIn(400, 404);
            assertThat(reply.header("Location")).as(target).isNull();
        }
    }

    @OnEveryHost
    void aBrokenEscapeOrBytesThatAreNotUtf8Are400(Host host) {
        for (String name : List.of("a%zz", "a%", "a%4", "%FF", "%C0%AF", "%E6%8A", "a%00", "\u00FF")) {
            Reply reply = host.raw("GET", "/paths/files/" + name);

            // Payara answers a broken escape itself, before any filter, with an empty 200.
            if (!(host.is(PAYARA) && reply.text().isEmpty())) {
                assertThat(reply.status()).as(name).isEqualTo(400);
            }
        }
    }
}
