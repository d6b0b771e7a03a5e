package dev.routegraph.it;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.JWSHeader;
import com.nimbusds.jose.JWSObject;
import com.nimbusds.jose.Payload;
import com.nimbusds.jose.crypto.RSASSASigner;
import com.nimbusds.jose.jwk.JWKSet;
import com.nimbusds.jose.jwk.RSAKey;
import com.nimbusds.jose.jwk.gen.RSAKeyGenerator;
import com.sun.net.httpserver.HttpServer;
import dev.routegraph.it.harness.Host;
import dev.routegraph.it.harness.OnEveryHost;
import dev.routegraph.it.harness.Server;
import dev.routegraph.it.harness.ServletServer;
import dev.routegraph.it.harness.War;
import dev.routegraph.it.webapps.KeyedApp;
import dev.routegraph.it.webapps.TokenApp;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Instant;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;

class AuthenticationIT {
    private static RSAKey key;
    private static HttpServer keyServer;

    @BeforeAll
    static void serveKeys() throws IOException, JOSEException {
        key = new RSAKeyGenerator(2048).keyID("1").generate();
        keyServer = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        keyServer.createContext("/", exchange -> {
            exchange.sendResponseHeaders(200, 0);
            exchange.getResponseBody().write(new JWKSet(key).toString().getBytes(UTF_8));
            exchange.close();
        });
        keyServer.start();
    }

    @AfterAll
    static void stopKeyServer() {
        keyServer.stop(0);
    }

    private static Host secured(Host host) {
        return host.with(
                "routegraph.auth.api-keys=reader:k1, root:k2:admin",
                "routegraph.auth.jwt.issuer=https://id.example",
                "routegraph.auth.jwt.audience=fixture",
                "routegraph.auth.jwt.jwks-url=http://127.0.0.1:"
                        + keyServer.getAddress().getPort() + "/keys");
    }

    private static String bearer(String audience, String role, long secondsLeft) throws JOSEException {
        Map<String, Object> claims = Map.of(
                "iss",
                "https://id.example",
                "aud",
                audience,
                "sub",
                "Zoë",
                "roles",
                List.of(role),
                "exp",
                Instant.now().getEpochSecond() + secondsLeft);
        JWSObject token = new JWSObject(
                new JWSHeader.Builder(JWSAlgorithm.RS256).keyID("1").build(), new Payload(claims));
        token.sign(new RSASSASigner(key));
        return "Authorization: Bearer " + token.serialize();
    }

    @OnEveryHost
    void anApiKeyNamesTheCallerAndItsRoles(Host base) {
        Host host = secured(base);
        assertThat(host.get("/secured/key").expect(401).header("WWW-Authenticate"))
                .startsWith("ApiKey");
        host.get("/secured/key", "X-API-Key", "k3").expect(401);
        assertThat(host.get("/secured/key", "X-API-Key", "k1").expect(200).text())
                .isEqualTo("reader");
        host.raw("DELETE", "/secured/key", "X-API-Key: k1").expect(403);
        host.raw("DELETE", "/secured/key", "X-API-Key: k2").expect(204);
    }

    @OnEveryHost
    void aTokenIsCheckedAgainstTheKeyServer(Host base) throws JOSEException {
        Host host = secured(base);
        assertThat(host.get("/secured/jwt").expect(401).header("WWW-Authenticate"))
                .isEqualTo("Bearer");
        assertThat(host.raw("GET", "/secured/jwt", bearer("fixture", "guest", 3600))
                        .expect(200)
                        .text())
                .isEqualTo("Zoë");
        host.raw("GET", "/secured/jwt", bearer("other", "guest", 3600)).expect(401);
        host.raw("GET", "/secured/jwt", bearer("fixture", "guest", -3600)).expect(401);
        host.raw("DELETE", "/secured/jwt", bearer("fixture", "guest", 3600)).expect(403);
        host.raw("DELETE", "/secured/jwt", bearer("fixture", "admin", 3600)).expect(204);
    }

    @OnEveryHost
    void rolesWorkOnTheServersPrincipalAndKeysNeedNoNimbus(ServletServer server) {
        War war = server.war("roles", KeyedApp.class)
                .settings("routegraph.auth.api-keys=k1")
                .file("WEB-INF/web.xml", """
                        <web-app xmlns="https://jakarta.ee/xml/ns/jakartaee" version="6.0">
                          <security-constraint>
                            <web-resource-collection>
                              <web-resource-name>Members</web-resource-name>
                              <url-pattern>/members/*</url-pattern>
                            </web-resource-collection>
                            <auth-constraint><role-name>admin</role-name><role-name>guest</role-name></auth-constraint>
                          </security-constraint>
                          <login-config><auth-method>BASIC</auth-method></login-config>
                          <security-role><role-name>admin</role-name></security-role>
                          <security-role><role-name>guest</role-name></security-role>
                        </web-app>
                        """);
        try (Host host = server.deploy(war)) {
            host.get("/members/admin", "Authorization", basic("ada")).expect(204);
            host.get("/members/admin", "Authorization", basic("bob")).expect(403);
            assertThat(host.get("/open/admin").expect(401).header("WWW-Authenticate"))
                    .isNotEmpty();
            host.get("/keyed", "X-API-Key", "k1").expect(204);
        }
    }

    @OnEveryHost
    void anAppWithoutAKeyIsNotDeployed(ServletServer server) {
        assertThat(server.failToDeploy(server.war("keyless", KeyedApp.class)))
                .contains("routegraph.auth.api-keys has none");
    }

    // Payara brings a Nimbus of its own.
    @OnEveryHost(except = Server.PAYARA)
    void anAppWithoutNimbusIsToldWhatToAdd(ServletServer server) {
        assertThat(server.failToDeploy(server.war("tokens", TokenApp.class))).contains("com.nimbusds:nimbus-jose-jwt");
    }

    private static String basic(String user) {
        return "Basic " + Base64.getEncoder().encodeToString((user + ":secret").getBytes(UTF_8));
    }
}
