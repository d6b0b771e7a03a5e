package dev.routegraph.guards;

import dev.routegraph.Params;
import dev.routegraph.Request;
import dev.routegraph.StatusException;
import dev.routegraph.internal.types.Scalar;
import dev.routegraph.internal.types.Source;
import jakarta.json.JsonObject;
import jakarta.json.JsonValue;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The fields that a client sent, whether as text or as JSON. Not thread-safe. */
sealed interface Sent {
    Set<String> names();

    boolean isNull(String name);

    /** The converted value, or null for none. Throws {@link BadValue}. */
    @Nullable
    Object value(String name, Scalar type);

    static Sent inQuery(Request request) {
        return new Text(request.query());
    }

    static Sent inBody(Request request) {
        if (!request.hasBody()) {
            return new Json(JsonValue.EMPTY_JSON_OBJECT);
        }
        if (Source.ofBody(request) == Source.FORM) {
            return new Text(request.form());
        }
        if (request.json() instanceof JsonObject object) {
            return new Json(object);
        }
        throw StatusException.badRequest("The body " + Scalar.mismatch("a JSON object", request.json()) + ".");
    }

    record Text(Params params) implements Sent {
        @Override
        public Set<String> names() {
            return params.names();
        }

        @Override
        public boolean isNull(String name) {
            return false;
        }

        @Override
        public @Nullable Object value(String name, Scalar type) {
            return type.fromTexts(params.all(name));
        }
    }

    record Json(JsonObject object) implements Sent {
        @Override
        public Set<String> names() {
            return object.keySet();
        }

        @Override
        public boolean isNull(String name) {
            return JsonValue.NULL.equals(object.get(name));
        }

        @Override
        public @Nullable Object value(String name, Scalar type) {
            return type.fromJson(object.getOrDefault(name, JsonValue.NULL));
        }
    }
}
