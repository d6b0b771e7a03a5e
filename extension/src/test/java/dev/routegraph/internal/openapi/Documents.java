package dev.routegraph.internal.openapi;

import static org.assertj.core.api.Assertions.assertThat;

import dev.routegraph.Graph;
import dev.routegraph.fixture.App;
import dev.routegraph.internal.support.Jsons;
import dev.routegraph.tools.OpenApi;
import io.swagger.v3.parser.OpenAPIV3Parser;
import io.swagger.v3.parser.core.models.ParseOptions;
import jakarta.json.JsonObject;
import jakarta.json.JsonValue;
import java.util.function.Function;
import java.util.regex.Pattern;

/** Gives tests documents that swagger-parser has accepted, and whose references all lead somewhere. */
final class Documents {
    private Documents() {}

    static JsonObject of(Graph... graphs) {
        return of(App.of(graphs));
    }

    static JsonObject of(App app) {
        return accepted(OpenApi.document(app.engine));
    }

    static JsonObject accepted(JsonObject document) {
        // References are followed here, so that the parser has no reason to fetch anything.
        Pattern.compile("\"\\$ref\":\"([^\"]*)\"")
                .matcher(document.toString())
                .results()
                .forEach(reference -> {
                    assertThat(reference.group(1)).startsWith("#/components/");
                    assertThat(document.getValue(reference.group(1).substring(1)))
                            .isInstanceOf(JsonObject.class);
                });
        var result = new OpenAPIV3Parser().readContents(document.toString(), null, new ParseOptions());
        assertThat(result.getMessages()).as(document.toString()).isEmpty();
        assertThat(result.isOpenapi31()).isTrue();
        return document;
    }

    static JsonObject operation(JsonObject document, String method, String path) {
        return document.getJsonObject("paths").getJsonObject(path).getJsonObject(method);
    }

    /** JSON written with single quotes. */
    static JsonValue json(String text) {
        return Jsons.parse(text.replace('\'', '"'));
    }

    static Function<String, String> part(String text) {
        return method -> text.replace('\'', '"');
    }
}
