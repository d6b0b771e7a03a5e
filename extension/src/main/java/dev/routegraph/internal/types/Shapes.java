package dev.routegraph.internal.types;

import dev.routegraph.Upload;
import jakarta.json.JsonValue;
import jakarta.json.bind.annotation.JsonbDateFormat;
import jakarta.json.bind.annotation.JsonbNumberFormat;
import jakarta.json.bind.annotation.JsonbTypeAdapter;
import jakarta.json.bind.annotation.JsonbTypeDeserializer;
import jakarta.json.bind.annotation.JsonbTypeInfo;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Array;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Works out the shape of a type, and of all types in it. This is where the reflection is, so callers keep the result. */
public final class Shapes {
    private final Map<Resolved, Composite> composites = new LinkedHashMap<>();

    private Shapes() {}

    /** Throws {@code IllegalArgumentException} for a type that cannot be bound. Thread-safe. */
    public static Shape of(Type type) {
        return of(type, List.of());
    }

    /** As {@link #of(Type)}, with the formats among these annotations. */
    public static Shape of(Type type, List<Annotation> annotations) {
        return new Shapes().shape(Resolved.of(type), annotations);
    }

    /** Throws {@code IllegalArgumentException} unless a query or form can fill the type. */
    public static Composite requireComposite(Shape shape, Class<?> type) {
        if (shape instanceof Composite composite) {
            return composite;
        }
        throw new IllegalArgumentException(type.getTypeName() + " cannot be bound from a query or form."
                + " Use a record or bean without JSON-B adapters, or bind it from JSON.");
    }

    /** The shape and all that are in it, each once. */
    public static Set<Shape> within(Shape root) {
        Set<Shape> found = new LinkedHashSet<>();
        collect(root, found);
        return found;
    }

    private static void collect(Shape shape, Set<Shape> found) {
        if (!found.add(shape)) {
            return;
        }
        if (shape instanceof Composite composite) {
            composite.members().forEach(member -> collect(member.shape(), found));
        } else if (shape instanceof Shape.Maybe maybe) {
            collect(maybe.content(), found);
        } else if (shape instanceof Shape.Many many) {
            collect(many.element(), found);
        } else if (shape instanceof Shape.Dictionary dictionary) {
            collect(dictionary.value(), found);
        }
    }

    Shape shape(Resolved type, List<Annotation> annotations) {
        Class<?> raw = type.raw();
        if (raw == Upload.class) {
            return new Shape.File();
        }
        if (JsonValue.class.isAssignableFrom(raw)) {
            return new Shape.Json(raw);
        }
        if (isCustomized(raw)) {
            return new Shape.Foreign(raw, type.toType());
        }
        Optional<Scalar> scalar = Scalars.find(raw);
        if (scalar.isPresent()) {
            return formatted(raw, scalar.get(), annotations);
        }
        if (raw.isArray() || raw.getName().startsWith("java.")) {
            Shape container = container(type, annotations);
            return container != null ? container : new Shape.Foreign(raw, type.toType());
        }
        Composite composite = composites.get(type);
        if (composite == null) {
            composite = new Composite(raw);
            composites.put(type, composite);
            composite.define(new Layouts(type, this).layout());
        }
        return composite;
    }

    private @Nullable Shape container(Resolved type, List<Annotation> annotations) {
        Class<?> raw = type.raw();
        if (raw == Optional.class) {
            return new Shape.Maybe(shape(type.argument(0), annotations), Optional::of, Optional.empty());
        } else if (raw == OptionalInt.class) {
            return new Shape.Maybe(Scalars.of(int.class), value -> OptionalInt.of((int) value), OptionalInt.empty());
        } else if (raw == OptionalLong.class) {
            return new Shape.Maybe(
                    Scalars.of(long.class), value -> OptionalLong.of((long) value), OptionalLong.empty());
        } else if (raw == OptionalDouble.class) {
            return new Shape.Maybe(
                    Scalars.of(double.class), value -> OptionalDouble.of((double) value), OptionalDouble.empty());
        } else if (raw.isArray()) {
            return new Shape.Many(shape(type.argument(0), annotations), values -> array(raw, values));
        } else if (Iterable.class.isAssignableFrom(raw)) {
            Function<List<Object>, Object> collect = collector(raw);
            return collect == null ? null : new Shape.Many(shape(type.argument(0), annotations), collect);
        } else if (Map.class.isAssignableFrom(raw)) {
            return dictionary(type, annotations);
        }
        return null;
    }

    private static @Nullable Function<List<Object>, Object> collector(Class<?> raw) {
        if (raw.isAssignableFrom(ArrayList.class)) {
            return values -> values;
        }
        if (raw.isAssignableFrom(LinkedHashSet.class)) {
            return LinkedHashSet::new;
        }
        return raw.isAssignableFrom(TreeSet.class) ? TreeSet::new : null;
    }

    private @Nullable Shape dictionary(Resolved type, List<Annotation> annotations) {
        Class<?> keyType = type.argument(0).raw();
        Scalar key =
                Scalars.find(keyType == Object.class ? String.class : keyType).orElse(null);
        boolean ordered = type.raw().isAssignableFrom(LinkedHashMap.class);
        if (key == null || !(ordered || type.raw().isAssignableFrom(TreeMap.class))) {
            return null;
        }
        return new Shape.Dictionary(
                key, shape(type.argument(1), annotations), ordered ? LinkedHashMap::new : TreeMap::new);
    }

    private static Object array(Class<?> type, List<Object> values) {
        Object array = Array.newInstance(type.getComponentType(), values.size());
        for (int i = 0; i < values.size(); i++) {
            Array.set(array, i, values.get(i));
        }
        return array;
    }

    /** The first format that suits the type counts. */
    private static Scalar formatted(Class<?> type, Scalar plain, List<Annotation> annotations) {
        boolean numeric = plain.kind() == Scalar.Kind.INTEGER || plain.kind() == Scalar.Kind.NUMBER;
        for (Annotation annotation : annotations) {
            if (numeric && annotation instanceof JsonbNumberFormat format) {
                return Numbers.formatted(plain, format);
            }
            if (!numeric && annotation instanceof JsonbDateFormat format) {
                return Times.formatted(type, format).orElse(plain);
            }
        }
        return plain;
    }

    /** Whether the user has told JSON-B how to make the type, or one of its members. */
    private static boolean isCustomized(Class<?> type) {
        if (type.getName().startsWith("java.")) {
            return false;
        }
        return type.isAnnotationPresent(JsonbTypeInfo.class)
                || Stream.<AnnotatedElement[]>of(
                                new AnnotatedElement[] {type}, type.getDeclaredFields(), type.getDeclaredMethods())
                        .flatMap(Stream::of)
                        .anyMatch(element -> element.isAnnotationPresent(JsonbTypeAdapter.class)
                                || element.isAnnotationPresent(JsonbTypeDeserializer.class))
                || (type.getSuperclass() != null && isCustomized(type.getSuperclass()));
    }
}
