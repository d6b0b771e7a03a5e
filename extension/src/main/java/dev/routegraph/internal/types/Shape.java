package dev.routegraph.internal.types;

import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** How a Java type is made from a client's input. Immutable. */
public sealed interface Shape
        permits Scalar, Composite, Shape.File, Shape.Maybe, Shape.Many, Shape.Dictionary, Shape.Json, Shape.Foreign {

    /** The value that stands for no input, if the type has one. */
    default @Nullable Object empty() {
        return null;
    }

    /** An {@code Upload}. */
    record File() implements Shape {}

    /** {@code Optional}, or one of its primitive kin. */
    record Maybe(Shape content, Function<Object, Object> wrap, Object empty) implements Shape {}

    /** A list, set or array. */
    record Many(Shape element, Function<List<Object>, Object> collect) implements Shape {
        @Override
        public Object empty() {
            return collect.apply(new ArrayList<>());
        }
    }

    /** A map. */
    record Dictionary(Scalar key, Shape value, Supplier<Map<Object, Object>> create) implements Shape {
        @Override
        public Object empty() {
            return create.get();
        }
    }

    /** {@code JsonValue} or a subtype, which takes the input as it is. */
    record Json(Class<?> type) implements Shape {}

    /** A type that only JSON-B can make, such as one with an adapter. */
    record Foreign(Class<?> raw, Type type) implements Shape {}
}
