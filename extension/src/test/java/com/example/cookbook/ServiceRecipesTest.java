package com.example.cookbook;

import static dev.routegraph.Flow.step;
import static dev.routegraph.Graph.path;
import static dev.routegraph.actions.Actions.status;
import static dev.routegraph.actions.Actions.text;
import static org.assertj.core.api.Assertions.assertThat;

import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.JWSHeader;
import com.nimbusds.jose.crypto.RSASSASigner;
import com.nimbusds.jwt.JWTClaimsSet;
import com.nimbusds.jwt.SignedJWT;
import dev.routegraph.Graph;
import dev.routegraph.Router;
import dev.routegraph.hooks.Auth;
import dev.routegraph.hooks.Jwt;
import dev.routegraph.testing.TestClient;
import dev.routegraph.tools.Picture;
import dev.routegraph.web.Cors;
import dev.routegraph.web.Health;
import java.lang.System.Logger.Level;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.NoSuchAlgorithmException;
import java.security.PublicKey;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** The cookbook's recipes for securing, describing and running a service. */
class ServiceRecipesTest {
    @AfterEach
    void forgetTheKeys() {
        System.clearProperty("routegraph.auth.api-keys");
    }

    @Test
    void requireAnApiKey() {
        System.setProperty("routegraph.auth.api-keys", "ada:first-key:admin,bob:second-key");

        Graph graph = path("/notes")
                .hook(Auth.apiKey(), Auth.rolesForMethods(Set.of("DELETE"), "admin"))
                .get(text(request -> "For " + request.principal().orElseThrow().getName()))
                .delete(status(204));

        TestClient client = TestClient.of(graph);
        client.get("/notes").send().expect(401);
        assertThat(client.get("/notes").header("X-API-Key", "second-key").send().text())
                .isEqualTo("For bob");
        client.delete("/notes").header("X-API-Key", "second-key").send().expect(403);
        client.delete("/notes").header("X-API-Key", "first-key").send().expect(204);
    }

    @Test
    void acceptBearerTokens() throws NoSuchAlgorithmException, JOSEException {
        KeyPair keys = KeyPairGenerator.getInstance("RSA").generateKeyPair();
        PublicKey issuersKey = keys.getPublic();

        Graph graph = path("/me")
                .hook(Auth.jwt(Jwt.of("https://id.example.com", "shop").publicKey(issuersKey)))
                .get(text(request -> request.get(Jwt.CLAIMS).getString("email")));

        TestClient client = TestClient.of(graph);
        SignedJWT token = new SignedJWT(
                new JWSHeader(JWSAlgorithm.RS256),
                new JWTClaimsSet.Builder()
                        .issuer("https://id.example.com")
                        .audience("shop")
                        .subject("ada")
                        .claim("email", "ada@example.com")
                        .claim("exp", Instant.now().getEpochSecond() + 600)
                        .build());
        token.sign(new RSASSASigner(keys.getPrivate()));
        client.get("/me").send().expect(401);
        assertThat(client.get("/me")
                        .header("Authorization", "Bearer " + token.serialize())
                        .send()
                        .text())
                .isEqualTo("ada@example.com");
    }

    @Test
    void allowAnotherOrigin() {
        Graph graph = path("/api")
                .use(Cors.origins("https://app.example.com").credentials(true))
                .get(status(204));

        TestClient client = TestClient.of(graph);
        assertThat(client.get("/api")
                        .header("Origin", "https://app.example.com")
                        .send()
                        .header("Access-Control-Allow-Origin"))
                .hasValue("https://app.example.com");
        assertThat(client.get("/api")
                        .header("Origin", "https://example.org")
                        .send()
                        .header("Access-Control-Allow-Origin"))
                .isEmpty();
    }

    @Test
    void addHealthProbes() {
        AtomicBoolean cacheIsWarm = new AtomicBoolean();

        Graph graph = Health.probes().readiness("cache", cacheIsWarm::get).at("/health");

        TestClient client = TestClient.of(graph);
        client.get("/health/live").send().expect(200);
        client.get("/health/ready").send().expect(503);
        cacheIsWarm.set(true);
        client.get("/health/ready").send().expect(200);
    }

    @Test
    void publishOpenApi() {
        Graph graph = path("/ping")
                .tags("Status")
                .get(text(request -> "pong").returns(200))
                .summary("Answers at once");

        TestClient client = TestClient.of(graph).withSetting("routegraph.openapi.path", "/openapi.json");
        assertThat(client.get("/openapi.json").send().at("/paths/~1ping/get/summary"))
                .isEqualTo("Answers at once");
    }

    @Test
    void drawTheRoutes() {
        Router router =
                TestClient.of(path("/ping").get(step("Answer", status(204)))).router();

        String diagram = Picture.of(router).mermaid();

        assertThat(diagram).contains("flowchart", "/ping", "Answer");
    }

    @Test
    void logFromAnAction() {
        Graph graph = path("/orders/{id}").delete((request, response) -> {
            request.logger().log(Level.INFO, "Cancelled", Map.of("order", request.pathVariable("id")), null);
            return 204;
        });

        TestClient client = TestClient.of(graph);
        Map<String, Object> logged = new HashMap<>();
        client.withLogger((level, message, fields, error) -> logged.putAll(fields))
                .delete("/orders/7")
                .send();
        assertThat(logged).containsEntry("order", "7").containsKey("requestId");
    }
}
