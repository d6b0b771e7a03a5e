package dev.routegraph.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.routegraph.fixture.App;
import dev.routegraph.fixture.Call;
import java.io.IOException;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;

class HealthTest {
    @Test
    void readinessFailsAtShutdownWhileLivenessHolds() {
        App app = App.of(Health.probes().at("/health"));
        assertThat(app.get("/health/ready").text()).isEqualTo("{\"status\":\"UP\",\"checks\":[]}");
        app.engine.drain();
        assertThat(app.get("/health/ready").status).isEqualTo(503);
        assertThat(app.get("/health/live").status).isEqualTo(200);
    }

    @Test
    void eachProbeReportsItsOwnChecksAndKeepsExceptionsForTheLog() {
        AtomicBoolean alive = new AtomicBoolean(true);
        App app = App.of(Health.probes()
                .liveness("worker", alive::get)
                .readiness("database", () -> {
                    throw new IOException("bad password");
                })
                .readiness("cache", () -> true)
                .at("/health"));
        Call ready = app.get("/health/ready");
        assertThat(ready.status).isEqualTo(503);
        assertThat(ready.sent("Cache-Control")).isEqualTo("no-store");
        assertThat(ready.text().replace('"', '\''))
                .isEqualTo(
                        "{'status':'DOWN','checks':[{'name':'database','status':'DOWN'},{'name':'cache','status':'UP'}]}");
        assertThat(app.log).singleElement().asString().contains("database", "bad password");
        assertThat(app.get("/health/live").status).isEqualTo(200);
        alive.set(false);
        assertThat(app.get("/health/live").status).isEqualTo(503);
    }

    @Test
    void openApiShowsTheReportForBothStatuses() {
        Call document = App.of(
                        Map.of("routegraph.openapi.path", "/api"),
                        Health.probes().at(""))
                .get("/api");
        for (int status : new int[] {200, 503}) {
            assertThat(document.json().getValue("/paths/~1ready/get/responses/" + status + "/content"))
                    .asString()
                    .contains("application/json", "Health");
        }
    }

    @Test
    void twoChecksCannotShareAName() {
        assertThatThrownBy(() -> Health.probes().readiness("a", () -> true).readiness("a", () -> true))
                .hasMessageContaining("\"a\"");
    }
}
