package dev.routegraph.hooks;

import static dev.routegraph.Graph.path;
import static org.assertj.core.api.Assertions.assertThat;

import dev.routegraph.Flow;
import dev.routegraph.Graph;
import dev.routegraph.actions.Actions;
import dev.routegraph.testing.Reply;
import dev.routegraph.testing.TestClient;
import dev.routegraph.web.Configured;
import dev.routegraph.web.Cors;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** The examples of docs/security.md. */
class SecurityPageTest {
    private static final Flow LIST = Actions.status(200);
    private static final Flow CLEAR = Actions.status(204);

    private static Graph orders() {
        return path("/orders")
                .hook(Auth.apiKey(), Auth.rolesForMethods(Set.of("DELETE"), "admin"))
                .get(LIST)
                .delete(CLEAR);
    }

    @Test
    void keysAndRoles() {
        TestClient client = TestClient.of(Configured.with(
                Map.of("routegraph.auth.api-keys", "reports:k1, ops:k2:admin audit"), SecurityPageTest::orders));

        assertThat(client.get("/orders").send().status()).isEqualTo(401);
        assertThat(client.get("/orders").header("X-API-Key", "k1").send().status())
                .isEqualTo(200);
        assertThat(client.delete("/orders").header("X-API-Key", "k1").send().status())
                .isEqualTo(403);
        assertThat(client.delete("/orders").header("X-API-Key", "k2").send().status())
                .isEqualTo(204);
    }

    @Test
    void corsForOneGraph() {
        Cors cors = Cors.origins("https://app.example.com")
                .exposedHeaders("Location")
                .credentials(true);
        Graph api = path("/api").use(cors).get(LIST);

        Reply reply = TestClient.of(api)
                .get("/api")
                .header("Origin", "https://app.example.com")
                .send();
        assertThat(reply.header("Access-Control-Expose-Headers")).contains("Location");
    }
}
