package dev.routegraph.internal.support;

import jakarta.json.JsonArrayBuilder;
import jakarta.json.JsonBuilderFactory;
import jakarta.json.JsonException;
import jakarta.json.JsonObjectBuilder;
import jakarta.json.JsonValue;
import jakarta.json.spi.JsonProvider;
import jakarta.json.stream.JsonParser;
import jakarta.json.stream.JsonParserFactory;
import java.io.Reader;
import java.io.StringReader;
import java.util.Map;

/** The one JSON-P provider. The static methods of {@code Json} look theirs up on every call. Thread-safe. */
public final class Jsons {
    public static final JsonProvider PROVIDER = JsonProvider.provider();

    private static final JsonBuilderFactory BUILDERS = PROVIDER.createBuilderFactory(Map.of());
    // Request bodies meet the engine's own limits, whose messages name their settings.
    private static final JsonParserFactory PARSERS = PROVIDER.createParserFactory(Map.of(
            "org.eclipse.parsson.maxDepth", Integer.MAX_VALUE,
            "org.eclipse.parsson.maxParsingLimit", Integer.MAX_VALUE));

    private Jsons() {}

    public static JsonObjectBuilder object() {
        return BUILDERS.createObjectBuilder();
    }

    public static JsonArrayBuilder array() {
        return BUILDERS.createArrayBuilder();
    }

    public static JsonParser parser(Reader text) {
        return PARSERS.createParser(text);
    }

    /** Parses JSON that the application itself made. Throws {@code JsonException} if it is malformed. */
    public static JsonValue parse(String text) {
        try (JsonParser parser = parser(new StringReader(text))) {
            if (!parser.hasNext()) {
                throw new JsonException("The JSON text is empty");
            }
            parser.next();
            JsonValue value = parser.getValue();
            if (parser.hasNext()) {
                throw new JsonException("There is text after the JSON value");
            }
            return value;
        }
    }
}
