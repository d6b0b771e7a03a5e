package dev.routegraph.internal.engine;

import static dev.routegraph.Graph.path;
import static dev.routegraph.actions.Actions.text;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.routegraph.RequestFunction;
import dev.routegraph.RequestLogger;
import dev.routegraph.fixture.Call;
import dev.routegraph.internal.boot.Blueprint;
import dev.routegraph.internal.support.Jsons;
import dev.routegraph.internal.support.Settings;
import jakarta.json.JsonObject;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.lang.System.Logger.Level;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class LoggingTest {
    private final PrintStream original = System.out;
    private final ByteArrayOutputStream output = new ByteArrayOutputStream();

    @BeforeEach
    void captureOutput() {
        System.setOut(new PrintStream(output, true, US_ASCII));
    }

    @AfterEach
    void restoreOutput() {
        System.setOut(original);
    }

    private List<JsonObject> lines() {
        return output.toString(UTF_8)
                .lines()
                .map(line -> Jsons.parse(line).asJsonObject())
                .toList();
    }

    private static void serve(Blueprint app, RequestFunction<?> function) {
        app.graph("A", path("/n/{id}").get(text(function)))
                .build()
                .handle(new Call("GET", "/n/1?token=secret").with("X-Request-Id", "r-1"));
    }

    @Test
    void usersTextStaysInsideOneJsonLine() {
        String text = "你好\n{\"severity\":\"ERROR\"}\uD800";
        serve(new Blueprint(Settings.of(Map.of())), request -> {
            request.logger().debug("below the level");
            request.logger().log(Level.WARNING, text, Map.of("severity", "mine", "n", List.of(1, Double.NaN)), null);
            return "";
        });
        assertThat(lines()).singleElement().satisfies(line -> {
            assertThat(line.getString("message")).isEqualTo(text);
            assertThat(line.getString("severity")).isEqualTo("WARNING");
            assertThat(line.getString("requestId")).isEqualTo("r-1");
            assertThat(line.get("n")).hasToString("[1,\"NaN\"]");
            assertThat(Instant.parse(line.getString("time"))).isAfter(Instant.EPOCH);
        });
    }

    @Test
    void theAccessLogLeavesTheQueryOut() {
        serve(new Blueprint(Settings.of(Map.of("routegraph.log.access", "true"))), request -> "");
        assertThat(lines()).singleElement().satisfies(line -> {
            assertThat(line.getJsonObject("httpRequest").getInt("status")).isEqualTo(200);
            assertThat(line.getString("route")).isEqualTo("GET /n/{id}");
            assertThat(line.toString()).doesNotContain("secret");
        });
    }

    @Test
    void theLineOfALoggerThatFailsIsNotLost() {
        RequestLogger broken = (level, message, fields, error) -> {
            throw new AssertionError("no disk");
        };
        serve(new Blueprint(Settings.of(Map.of())).useLogger(broken), request -> {
            throw new IOException("boom");
        });
        assertThat(lines()).singleElement().satisfies(line -> {
            assertThat(line.getString("stack_trace")).contains("boom", "LoggingTest");
            assertThat(line.getString("loggerFailure")).contains("no disk");
        });
    }

    @Test
    void anExceptionThatCannotDescribeItselfIsStillLogged() {
        serve(new Blueprint(Settings.of(Map.of("routegraph.debug", "true"))), request -> {
            throw new IOException() {
                @Override
                public String getMessage() {
                    throw new IllegalStateException();
                }
            };
        });
        assertThat(lines())
                .singleElement()
                .satisfies(line -> assertThat(line.getString("stack_trace")).contains("LoggingTest"));
    }
}
