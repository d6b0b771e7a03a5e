package dev.routegraph.internal.openapi;

import static dev.routegraph.Graph.path;
import static dev.routegraph.actions.Actions.bind;
import static dev.routegraph.actions.Actions.bindJson;
import static dev.routegraph.actions.Actions.echo;
import static dev.routegraph.actions.Actions.validateRequest;
import static dev.routegraph.actions.Actions.validateResponse;
import static dev.routegraph.internal.openapi.Documents.json;
import static dev.routegraph.internal.openapi.Documents.operation;
import static org.assertj.core.api.Assertions.assertThat;

import dev.routegraph.Action;
import dev.routegraph.Flow;
import dev.routegraph.Key;
import dev.routegraph.actions.Schema;
import dev.routegraph.controllers.Controllers;
import dev.routegraph.guards.Field;
import dev.routegraph.guards.Guard;
import jakarta.json.JsonObject;
import jakarta.json.JsonValue;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The parts that the built-ins write, as they come out in a document. */
public class BuiltInsTest {
    private static final Action OK = (request, response) -> 200;
    private static final Schema NOTE = Schema.of("""
            {"title": "Note", "properties": {"tag": {"$ref": "#/$defs/tag"}}, "$defs": {"tag": {"type": "string"}}}""");

    public record Search(String text, int page) {}

    public record Tree(String name, List<Tree> children) {}

    public static class Books {
        public Search get(long id) {
            return new Search("book", (int) id);
        }
    }

    @Test
    void validatorsGiveBothBodiesOneComponent() {
        JsonObject document =
                Documents.of(path("/a").post(validateRequest(NOTE).then(echo()).then(validateResponse(NOTE))));
        JsonObject post = operation(document, "post", "/a");

        assertThat(post.getValue("/requestBody/content"))
                .isEqualTo(post.getValue("/responses/201/content"))
                .isEqualTo(json("{'application/json':{'schema':{'$ref':'#/components/schemas/Note'}}}"));
        assertThat(post.getJsonObject("responses"))
                .containsOnlyKeys("201", "400", "408", "413", "415", "422", "500", "503");
        assertThat(document.getValue("/components/schemas").asJsonObject()).containsOnlyKeys("Note", "Tag", "Problem");
    }

    @Test
    void aBoundTypeIsTheQueryOfAGetAndTheBodyOfAPost() {
        Flow search = bind(Search.class, Key.of("search"));
        JsonObject document = Documents.of(
                path("/a").get(search).post(search).put(validateRequest(NOTE).then(search)));

        assertThat(operation(document, "get", "/a").getJsonArray("parameters").getValuesAs(JsonObject.class))
                .extracting(parameter -> parameter.getString("in") + " " + parameter.getString("name"))
                .containsExactlyInAnyOrder("query text", "query page");
        assertThat(operation(document, "post", "/a")
                        .getValue("/requestBody/content")
                        .asJsonObject())
                .containsOnlyKeys("application/json", "application/x-www-form-urlencoded");
        assertThat(operation(document, "put", "/a")
                        .getValue("/requestBody/content")
                        .asJsonObject())
                .containsOnlyKeys("application/json");
    }

    @Test
    void aRecursiveTypeRefersToItself() {
        JsonObject document = Documents.of(path("/a").put(bindJson(Tree.class, Key.of("tree"))));

        assertThat(document.getValue("/components/schemas/Tree/properties/children")
                        .toString())
                .contains("#/components/schemas/Tree\"");
    }

    @Test
    void aGuardGivesParametersWithTheirRules() {
        Flow guard = Guard.query(Field.integer("page").required().min(1)).toFlow();

        JsonObject page = operation(Documents.of(path("/a").get(guard.then(OK))), "get", "/a")
                .getValue("/parameters/0")
                .asJsonObject();

        assertThat(page).containsEntry("name", json("'page'")).containsEntry("required", JsonValue.TRUE);
        assertThat(page.getJsonObject("schema"))
                .containsEntry("type", json("'integer'"))
                .containsEntry("minimum", json("1"));
    }

    @Test
    void aControllerGivesTypedPathParameters() {
        JsonObject get =
                operation(Documents.of(path("/books").nest(Controllers.graph(new Books()))), "get", "/books/{id}");

        assertThat(get.getValue("/parameters/0/schema/type")).isEqualTo(json("'integer'"));
        assertThat(get.getValue("/responses/200/content").asJsonObject()).containsKey("application/json");
    }
}
