package dev.routegraph.internal.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.routegraph.StatusException;
import dev.routegraph.internal.http.JsonCodec;
import dev.routegraph.internal.support.Causes;
import dev.routegraph.internal.types.BadValue;
import dev.routegraph.internal.types.Composite;
import dev.routegraph.internal.types.FieldErrors;
import dev.routegraph.internal.types.Member;
import dev.routegraph.internal.types.Shape;
import jakarta.json.JsonValue;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Makes the objects of one binding, and collects all that is wrong with them. Not thread-safe. */
final class Assembly {
    /** Stands for a value whose fault has been noted. */
    static final Object FAILED = new Object();

    private final JsonCodec json;
    private final Optional<Constraints> constraints;
    private final FieldErrors faults = new FieldErrors();
    private final FieldErrors violations = new FieldErrors();

    Assembly(JsonCodec json, Optional<Constraints> constraints) {
        this.json = json;
        this.constraints = constraints;
    }

    /** The name of a member of the object at a path. */
    static String child(String path, String name) {
        return path.isEmpty() ? name : path + "." + name;
    }

    /** Notes a fault, and gives {@link #FAILED}. */
    Object fail(String path, String reason) {
        faults.add(path, reason);
        if (faults.isFull()) {
            throw faults.toException(400);
        }
        return FAILED;
    }

    /** Makes an object from a value, null, {@link Composite#ABSENT} or {@link #FAILED} for each member. */
    Object object(Composite composite, String path, List<@Nullable Object> values) {
        boolean failed = false;
        List<String> leftNull = new ArrayList<>(0);
        for (int i = 0; i < values.size(); i++) {
            Member member = composite.members().get(i);
            Object value = values.get(i);
            boolean missing = value == null || Composite.ABSENT.equals(value);
            if (missing && member.absence() == Member.Absence.REFUSED) {
                value = fail(child(path, member.name()), FieldErrors.REQUIRED);
            } else if (missing && member.absence() == Member.Absence.LEFT_TO_CONSTRAINT) {
                leftNull.add(child(path, member.name()));
            }
            failed |= FAILED.equals(value);
        }
        if (failed) {
            return failAll(leftNull);
        }
        Object made;
        try {
            made = composite.create(values);
        } catch (BadValue e) {
            return fail(path, e.reason());
        } catch (RuntimeException e) {
            // The constructor met the null before the constraint could report it.
            if (e instanceof NullPointerException && !leftNull.isEmpty()) {
                return failAll(leftNull);
            }
            throw e;
        }
        validate(made, composite, path);
        return made;
    }

    /** Lets JSON-B make a value. */
    @Nullable
    Object foreign(Shape.Foreign shape, JsonValue value, String path) {
        Object made;
        try {
            made = json.jsonb().fromJson(new String(json.write(value), UTF_8), shape.type());
        } catch (RuntimeException e) {
            for (Throwable cause : Causes.of(e)) {
                if (cause instanceof StatusException chosen) {
                    throw chosen;
                }
            }
            return fail(path, "is not a valid " + shape.raw().getSimpleName());
        }
        if (made != null) {
            validate(made, shape, path);
        }
        return made;
    }

    /** The bound value, unless there is a 400 or else a 422 to throw. */
    @SuppressWarnings("unchecked") // Class.cast refuses the boxed value of a primitive type.
    <T> T result(Object value, Class<T> type) {
        faults.throwIfAny(400);
        violations.throwIfAny(422);
        return type.isPrimitive() ? (T) value : type.cast(value);
    }

    private Object failAll(List<String> missing) {
        missing.forEach(field -> fail(field, FieldErrors.REQUIRED));
        return FAILED;
    }

    private void validate(Object made, Shape shape, String path) {
        if (constraints.isPresent() && faults.count() == 0 && !violations.isFull()) {
            constraints.get().check(made, shape, path, violations);
        }
    }
}
