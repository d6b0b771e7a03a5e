package dev.routegraph.it;

import static dev.routegraph.it.harness.Server.TOMCAT;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.routegraph.it.harness.Call;
import dev.routegraph.it.harness.Host;
import dev.routegraph.it.harness.OnEveryHost;
import dev.routegraph.it.harness.Reply;
import dev.routegraph.it.harness.Server;
import dev.routegraph.it.harness.ServletServer;
import dev.routegraph.it.harness.War;
import dev.routegraph.it.webapps.Neighbours;
import dev.routegraph.it.webapps.Rest;
import jakarta.json.JsonObject;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;

/** RouteGraph beside an application's own servlets, filters, JAX-RS resources and static files. */
class NeighboursIT {
    private static final String FORM = "application/x-www-form-urlencoded";
    private static final Map<ServletServer, Host> APPS = new HashMap<>();

    @AfterAll
    static void undeploy() {
        APPS.values().forEach(Host::close);
    }

    @OnEveryHost
    void whatNoRouteMatchesIsTheServersToAnswer(ServletServer server) {
        Host app = app(server);

        assertThat(app.get("/static.txt").expect(200).text()).isEqualTo("a static file");
        assertThat(app.get("/nothing").expect(404).header("Content-Type")).isNotEqualTo("application/problem+json");
    }

    @OnEveryHost
    void aServletGetsTheWholeBodyWhateverAHookRead(ServletServer server) {
        String body = "Zoë 你好 ".repeat(20_000);
        for (String read : List.of("nothing", "bytes", "start", "stream")) {
            for (String way : List.of("/servlet/stream", "/servlet/reader", "/servlet/async")) {
                Reply declared =
                        post(server, way, read).body("text/plain", body).send();
                Reply chunked = post(server, way, read)
                        .chunkedBody("text/plain", body.getBytes(UTF_8))
                        .send();

                assertThat(declared.text().equals(body))
                        .as("%s after %s: %s", way, read, declared)
                        .isTrue();
                assertThat(chunked.text().equals(body))
                        .as("%s after %s, chunked: %s", way, read, chunked)
                        .isTrue();
            }
        }
    }

    @OnEveryHost
    void aServletGetsItsParametersWhateverAHookRead(ServletServer server) {
        for (String read : List.of("nothing", "form", "bytes", "start")) {
            Reply reply = post(server, "/servlet/parameters?a=1", read)
                    .body(FORM, "a=2&b=Zo%C3%AB+x&c=")
                    .send();

            assertThat(reply.text()).as(read).isEqualTo("Zoë x {a=[1, 2], b=[Zoë x], c=[]}");
        }
    }

    @OnEveryHost
    void aServletGetsItsPartsWhateverAHookRead(ServletServer server) {
        String body = """
                --b1
                Content-Disposition: form-data; name="title"

                Report
                --b1
                Content-Disposition: form-data; name="file"; filename="a.csv"
                Content-Type: text/csv

                1,2
                --b1--
                """.replace("\n", "\r\n");
        for (String read : List.of("nothing", "form", "bytes")) {
            Reply reply = post(server, "/servlet/parts", read)
                    .body("multipart/form-data; boundary=b1", body)
                    .send();

            assertThat(reply.text()).as(read).isEqualTo("[file:a.csv:3:1,2, title:null:6:Report] Report text/csv");
        }
    }

    @OnEveryHost(except = TOMCAT)
    void aJaxRsResourceGetsItsBodyWhateverAHookRead(ServletServer server) {
        for (String read : List.of("nothing", "bytes")) {
            assertThat(post(server, "/rest/echo", read)
                            .body("text/plain", "this")
                            .send()
                            .text())
                    .isEqualTo("JAX-RS got this");
            assertThat(post(server, "/rest/form", read)
                            .body(FORM, "a=that")
                            .send()
                            .text())
                    .isEqualTo("JAX-RS got that");
        }
    }

    @OnEveryHost
    void initializeHooksSeeEveryRequestAndFinalizeHooksOnlyTheRouters(ServletServer server) {
        Host app = app(server);
        JsonObject before = app.get("/api/counts").json();
        app.get("/static.txt").expect(200);
        app.get("/servlet/stream").expect(200);
        JsonObject after = app.get("/api/counts").json();

        assertThat(after.getInt("initialized") - before.getInt("initialized")).isEqualTo(3);
        assertThat(after.getInt("finalized") - before.getInt("finalized")).isEqualTo(1);
    }

    @OnEveryHost
    void anInitializeHookCanGuardAServletHoweverTheContextPathIsSpelled(ServletServer server) {
        String name = app(server).contextPath().substring(1);
        for (String context : List.of("/" + name, "/%6E" + name.substring(1))) {
            server.root()
                    .raw("GET", context + "/servlet/stream", "X-Read: stop")
                    .expect(403);
            server.root().raw("GET", context + "/outside").expect(204);
        }
        for (String context : List.of("//" + name, "/x/../" + name, "/" + name + ";a=1")) {
            assertThat(server.root()
                            .raw("GET", context + "/servlet/stream", "X-Read: stop")
                            .status())
                    .as(context)
                    .isIn(301, 403, 404);
        }
    }

    @OnEveryHost
    void theApplicationsFiltersRunFirst(ServletServer server) {
        Reply reply = app(server).get("/api/counts").expect(200);

        // On Open Liberty, a filter that a listener adds after the declared ones comes after RouteGraph's too.
        assertThat(reply.headers("X-Filter"))
                .isEqualTo(server.server() == Server.LIBERTY ? List.of("declared") : List.of("declared", "added"));
        assertThat(reply.headers("Cache-Control")).containsExactly("max-age=1");
        assertThat(reply.headers("Vary")).containsExactly("Cookie", "Accept");
    }

    @OnEveryHost
    void aFormIsWholeAfterAFilterAskedForAParameter(ServletServer server) {
        String form = "token=t&a=Zo%C3%AB+x&a=%26";
        Reply routed = post(server, "/api/form?a=query&q=1", "nothing")
                .header("X-Check-Token", "yes")
                .body(FORM, form)
                .send();
        Reply passedOn = post(server, "/servlet/parameters", "form")
                .header("X-Check-Token", "yes")
                .body(FORM, "token=t&b=1")
                .send();

        assertThat(routed.header("X-Token")).isEqualTo("t");
        assertThat(routed.expect(201).text()).isIn("[Zoë x, &] [token, a]", "[Zoë x, &] [a, token]");
        assertThat(passedOn.text()).isEqualTo("1 {b=[1], token=[t]}");
    }

    @OnEveryHost
    void aSettingNarrowsTheUrlPattern(ServletServer server) {
        app(server).get("/outside").expect(204);

        try (Host narrow = server.deploy(war(server).settings("routegraph.servlet.url-patterns=/api/*, /other"))) {
            narrow.get("/outside").expect(404);
            narrow.get("/static.txt").expect(200);
            assertThat(narrow.get("/api/counts").json().getInt("initialized")).isEqualTo(1);
        }
    }

    private static Call post(ServletServer server, String path, String hookReads) {
        return app(server).request("POST", path).header("X-Read", hookReads);
    }

    private static Host app(ServletServer server) {
        return APPS.computeIfAbsent(server, key -> server.deploy(war(server)));
    }

    private static War war(ServletServer server) {
        War war = server.war("neighbours", Neighbours.class).file("static.txt", "a static file");
        return server.server().isJakartaEe() ? war.classes(Rest.class) : war;
    }
}
