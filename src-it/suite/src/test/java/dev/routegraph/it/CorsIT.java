package dev.routegraph.it;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import dev.routegraph.it.harness.Browser;
import dev.routegraph.it.harness.Host;
import dev.routegraph.it.harness.OnEveryHost;
import dev.routegraph.it.harness.Reply;
import dev.routegraph.it.harness.Server;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;

class CorsIT {
    private static final String ALLOW_ORIGIN = "Access-Control-Allow-Origin";
    private static final String FETCH = """
            const [url, method, header, value] = arguments;
            return fetch(url, {method, headers: {[header]: value}, credentials: 'include'}).then(
                reply => reply.status + ' ' + reply.headers.get('WWW-Authenticate'),
                () => 'blocked');
            """;
    private static HttpServer friend;
    private static HttpServer stranger;

    @BeforeAll
    static void servePages() throws IOException {
        friend = page();
        stranger = page();
    }

    @AfterAll
    static void stopPages() {
        friend.stop(0);
        stranger.stop(0);
    }

    private static HttpServer page() throws IOException {
        HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/", exchange -> {
            exchange.getResponseHeaders().add("Content-Type", "text/html");
            exchange.sendResponseHeaders(200, 0);
            exchange.getResponseBody().write("<!DOCTYPE html><title>Another origin</title>".getBytes(UTF_8));
            exchange.close();
        });
        server.start();
        return server;
    }

    private static String origin(HttpServer page) {
        return "http://127.0.0.1:" + page.getAddress().getPort();
    }

    private static Host shared(Host host) {
        return host.with(
                "routegraph.auth.api-keys=web:k1",
                "routegraph.cors.origins=" + origin(friend),
                "routegraph.cors.methods=GET, PUT",
                "routegraph.cors.headers=X-API-Key",
                "routegraph.cors.exposed-headers=WWW-Authenticate",
                "routegraph.cors.credentials=true",
                "routegraph.cors.max-age=2m");
    }

    private static Reply preflight(Host host, String path, String origin) {
        return host.raw("OPTIONS", path, "Origin: " + origin, "Access-Control-Request-Method: PUT")
                .expect(204);
    }

    @OnEveryHost
    void aPreflightIsAnsweredBeforeTheAuthenticationHook(Host host) {
        Reply reply = preflight(shared(host), "/secured/key", origin(friend));
        assertThat(reply.headers(ALLOW_ORIGIN)).containsExactly(origin(friend));
        assertThat(reply.header("Access-Control-Max-Age")).isEqualTo("120");
    }

    @OnEveryHost
    void errorsCarryTheHeadersToo(Host base) {
        Host host = shared(base);
        String origin = "Origin: " + origin(friend);
        List<Reply> errors = List.of(
                host.raw("GET", "/secured/key", origin).expect(401),
                host.raw("GET", "/secured/key/missing", origin, "X-API-Key: k1").expect(404),
                host.raw("PATCH", "/secured/key", origin).expect(405),
                host.raw("GET", "/secured/key/broken", origin, "X-API-Key: k1").expect(500));
        assertThat(errors)
                .allSatisfy(reply -> assertThat(reply.headers(ALLOW_ORIGIN)).containsExactly(origin(friend)));
    }

    @OnEveryHost
    void aPathWithoutARouteGetsThemUnlessTheServerAnswersIt(Host host) {
        Reply reply = shared(host)
                .raw("GET", "/secured/nowhere", "Origin: " + origin(friend))
                .expect(404);
        assertThat(reply.header(ALLOW_ORIGIN)).isEqualTo(host.is(Server.HELIDON) ? origin(friend) : null);
    }

    @OnEveryHost
    void aGraphsOwnRulesTakeThePlaceOfTheSettings(Host host) {
        String partner = "https://partner.example";
        assertThat(preflight(host, "/secured/partner", partner).header(ALLOW_ORIGIN))
                .isEqualTo(partner);
        assertThat(preflight(host, "/responses/html", partner).header(ALLOW_ORIGIN))
                .isNull();
        assertThat(preflight(shared(host), "/secured/partner", origin(friend)).header(ALLOW_ORIGIN))
                .isNull();
    }

    @OnEveryHost
    void aBrowserLetsOnlyTheAllowedOriginMethodsAndHeadersThrough(Host host) {
        String url = shared(host).url("/secured/key");
        try (Browser browser = Browser.start()) {
            browser.open(origin(friend));
            assertThat(browser.script(FETCH, url, "PUT", "X-API-Key", "k1")).isEqualTo("200 null");
            assertThat(browser.script(FETCH, url, "PUT", "X-API-Key", "no"))
                    .isEqualTo("401 ApiKey header=\"X-API-Key\"");
            assertThat(browser.script(FETCH, url + "/broken", "GET", "X-API-Key", "k1"))
                    .isEqualTo("500 null");
            assertThat(browser.script(FETCH, url, "DELETE", "X-API-Key", "k1")).isEqualTo("blocked");
            assertThat(browser.script(FETCH, url, "PUT", "X-Other", "1")).isEqualTo("blocked");
            browser.open(origin(stranger));
            assertThat(browser.script(FETCH, url, "PUT", "X-API-Key", "k1")).isEqualTo("blocked");
            assertThat(browser.script(FETCH, url, "GET", "Accept", "*/*")).isEqualTo("blocked");
        }
    }
}
