package dev.routegraph.it.harness;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import jakarta.json.JsonObject;
import jakarta.json.JsonReader;
import jakarta.json.JsonValue;
import jakarta.json.spi.JsonProvider;
import java.io.StringReader;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** A server's answer. */
public final class Reply {
    private static final JsonProvider JSON = JsonProvider.provider();

    private final int status;
    private final Map<String, List<String>> headers = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    private final byte[] body;

    Reply(int status, Map<String, List<String>> headers, byte[] body) {
        this.status = status;
        this.headers.putAll(headers);
        this.body = body;
    }

    public int status() {
        return status;
    }

    /** Asserts the status, and shows the whole answer if it is another. */
    public Reply expect(int expectedStatus) {
        assertThat(status).as("the status of %s", this).isEqualTo(expectedStatus);
        return this;
    }

    /** The first value, or null. */
    public String header(String name) {
        return headers(name).stream().findFirst().orElse(null);
    }

    public List<String> headers(String name) {
        return headers.getOrDefault(name, List.of());
    }

    public byte[] bytes() {
        return body.clone();
    }

    public String text() {
        return new String(body, UTF_8);
    }

    public JsonObject json() {
        return jsonValue().asJsonObject();
    }

    public JsonValue jsonValue() {
        try (JsonReader reader = JSON.createReader(new StringReader(text()))) {
            return reader.readValue();
        }
    }

    Reply withBody(byte[] bytes) {
        return new Reply(status, headers, bytes);
    }

    @Override
    public String toString() {
        return status + " " + headers + " " + new String(body, 0, Math.min(body.length, 1000), UTF_8);
    }
}
