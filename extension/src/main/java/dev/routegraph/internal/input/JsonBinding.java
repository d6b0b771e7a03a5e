package dev.routegraph.internal.input;

import dev.routegraph.internal.support.Texts;
import dev.routegraph.internal.types.BadValue;
import dev.routegraph.internal.types.Composite;
import dev.routegraph.internal.types.Member;
import dev.routegraph.internal.types.Scalar;
import dev.routegraph.internal.types.Shape;
import jakarta.json.JsonArray;
import jakarta.json.JsonObject;
import jakarta.json.JsonValue;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Binds one JSON document. Its depth is bounded by the parser. Not thread-safe. */
final class JsonBinding {
    private static final int LONGEST_KEY_IN_PATH = 100;

    private final Assembly assembly;

    JsonBinding(Assembly assembly) {
        this.assembly = assembly;
    }

    Object document(Shape shape, JsonValue json) {
        Object value = value(shape, json, "");
        return value != null ? value : assembly.fail("", "must not be null");
    }

    /** The value, null for none, or {@link Assembly#FAILED}. */
    private @Nullable Object value(Shape shape, JsonValue json, String path) {
        if (shape instanceof Shape.Json raw && raw.type().isInstance(json)) {
            return json;
        }
        if (json.getValueType() == JsonValue.ValueType.NULL) {
            return null;
        }
        try {
            return convert(shape, json, path);
        } catch (BadValue e) {
            return assembly.fail(path, e.reason());
        }
    }

    private @Nullable Object convert(Shape shape, JsonValue json, String path) {
        if (shape instanceof Scalar scalar) {
            return scalar.fromJson(json);
        } else if (shape instanceof Composite composite) {
            return object(composite, as(JsonObject.class, "an object", json), path);
        } else if (shape instanceof Shape.Maybe maybe) {
            Object content = value(maybe.content(), json, path);
            return content == null || Assembly.FAILED.equals(content)
                    ? content
                    : maybe.wrap().apply(content);
        } else if (shape instanceof Shape.Many many) {
            return many(many, as(JsonArray.class, "an array", json), path);
        } else if (shape instanceof Shape.Dictionary dictionary) {
            return dictionary(dictionary, as(JsonObject.class, "an object", json), path);
        } else if (shape instanceof Shape.Foreign foreign) {
            return assembly.foreign(foreign, json, path);
        } else if (shape instanceof Shape.Json raw) {
            throw new BadValue(Scalar.mismatch("a " + raw.type().getSimpleName(), json));
        }
        throw new BadValue(TextBinding.NOT_A_FILE);
    }

    private Object object(Composite composite, JsonObject json, String path) {
        List<@Nullable Object> values = new ArrayList<>(composite.members().size());
        for (Member member : composite.members()) {
            JsonValue sent = json.get(member.name());
            Object value = sent == null ? null : value(member.shape(), sent, Assembly.child(path, member.name()));
            boolean takesNull = sent != null
                    && !member.primitive()
                    && member.absence() != Member.Absence.FALSE
                    && member.shape().empty() == null;
            values.add(value != null || takesNull ? value : Composite.ABSENT);
        }
        return assembly.object(composite, path, values);
    }

    private Object many(Shape.Many many, JsonArray json, String path) {
        List<Object> elements = new ArrayList<>(json.size());
        for (JsonValue element : json) {
            elements.add(element(many.element(), element, path + "[" + elements.size() + "]"));
        }
        return elements.stream().anyMatch(Assembly.FAILED::equals)
                ? Assembly.FAILED
                : many.collect().apply(elements);
    }

    private Object dictionary(Shape.Dictionary dictionary, JsonObject json, String path) {
        Map<Object, Object> map = dictionary.create().get();
        boolean failed = false;
        for (Map.Entry<String, JsonValue> entry : json.entrySet()) {
            String place = path + "[" + Texts.shorten(entry.getKey(), LONGEST_KEY_IN_PATH) + "]";
            Object key = key(dictionary.key(), entry.getKey(), place);
            // Object and JsonValue take any document, and so a null in it too.
            boolean free = dictionary.value() instanceof Shape.Foreign foreign && foreign.raw() == Object.class;
            Object value = free
                    ? value(dictionary.value(), entry.getValue(), place)
                    : element(dictionary.value(), entry.getValue(), place);
            if (Assembly.FAILED.equals(key) || Assembly.FAILED.equals(value)) {
                failed = true;
            } else if (map.put(key, value) != null) {
                assembly.fail(place, "repeats an earlier key in another spelling");
                failed = true;
            }
        }
        return failed ? Assembly.FAILED : map;
    }

    private Object key(Scalar scalar, String text, String path) {
        try {
            Object key = scalar.fromText(text);
            return key != null ? key : assembly.fail(path, "has a key that is blank");
        } catch (BadValue e) {
            return assembly.fail(path, "has a key that " + e.reason());
        }
    }

    private Object element(Shape shape, JsonValue json, String path) {
        Object value = value(shape, json, path);
        if (value != null) {
            return value;
        }
        return shape instanceof Shape.Maybe maybe ? maybe.empty() : assembly.fail(path, "must not be null or blank");
    }

    private static <T> T as(Class<T> type, String expected, JsonValue json) {
        if (!type.isInstance(json)) {
            throw new BadValue(Scalar.mismatch(expected, json));
        }
        return type.cast(json);
    }
}
