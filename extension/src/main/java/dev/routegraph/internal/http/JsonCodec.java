package dev.routegraph.internal.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.json.JsonValue;
import jakarta.json.bind.Jsonb;
import jakarta.json.bind.JsonbBuilder;
import org.jspecify.annotations.Nullable;

/** An application's one JSON-B instance, made when it is first needed. Thread-safe. */
public final class JsonCodec implements AutoCloseable {
    private volatile @Nullable Jsonb jsonb;

    public Jsonb jsonb() {
        Jsonb known = jsonb;
        return known != null ? known : create();
    }

    private synchronized Jsonb create() {
        Jsonb known = jsonb;
        if (known == null) {
            known = JsonbBuilder.create();
            jsonb = known;
        }
        return known;
    }

    /** A value as JSON in UTF-8. */
    public byte[] write(Object value) {
        if (value instanceof JsonValue json) {
            StringBuilder text = new StringBuilder(128);
            JsonText.appendValue(text, json);
            return text.toString().getBytes(UTF_8);
        }
        return jsonb().toJson(value).getBytes(UTF_8);
    }

    @Override
    public synchronized void close() {
        Jsonb known = jsonb;
        jsonb = null;
        if (known != null) {
            try {
                known.close();
            } catch (Exception e) {
                throw new IllegalStateException("JSON-B failed to close", e);
            }
        }
    }
}
