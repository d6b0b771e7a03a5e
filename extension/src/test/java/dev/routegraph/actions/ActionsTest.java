package dev.routegraph.actions;

import static dev.routegraph.Graph.path;
import static dev.routegraph.actions.Actions.json;
import static dev.routegraph.actions.Actions.redirect;
import static dev.routegraph.actions.Actions.staticJson;
import static dev.routegraph.actions.Actions.text;
import static org.assertj.core.api.Assertions.assertThat;

import dev.routegraph.Flow;
import dev.routegraph.Graph;
import dev.routegraph.fixture.App;
import dev.routegraph.fixture.Call;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ActionsTest {
    private static Call run(Flow flow) {
        return App.of(path("/").get(flow)).get("/");
    }

    @Test
    void anAbsentValueIs404() {
        assertThat(Stream.of(
                        json(request -> Optional.empty()),
                        text(request -> Optional.empty()),
                        json(request -> null),
                        json(request -> OptionalInt.empty())))
                .allSatisfy(flow -> assertThat(run(flow).status).isEqualTo(404));
        assertThat(run(json(request -> Optional.of(Map.of("a", 1)))).text()).isEqualTo("{\"a\":1}");
    }

    @Test
    void statusesCanBeChanged() {
        assertThat(run(text(request -> "queued").mapStatus(200, 202)).status).isEqualTo(202);
        assertThat(run(json(request -> null).mapStatus(404, 204)).status).isEqualTo(204);
        Flow moved = redirect("/new place").mapStatus(302, 301);
        assertThat(run(moved).status + run(moved).sent("Location")).isEqualTo("301/new%20place");
        assertThat(moved.steps().get(0).returns()).contains(Set.of(301));
    }

    @Test
    void aRedirectDropsTheBodyAndIsNoError() {
        Graph graph = path("/")
                .get(text(request -> "draft").then(redirect("/done")))
                .use((request, response, next) -> {
                    int status = next.process(request, response);
                    return response.error().isEmpty() ? status : 500;
                });
        Call call = App.of(graph).get("/");
        assertThat(call.status + call.text()).isEqualTo("302");
    }

    @Test
    void staticJsonIsTheSameEveryTime() {
        App app = App.of(path("/").get(staticJson(List.of("a"))));
        assertThat(List.of(app.get("/"), app.get("/")))
                .allSatisfy(call ->
                        assertThat(call.sent("Content-Type") + call.text()).isEqualTo("application/json[\"a\"]"));
    }
}
