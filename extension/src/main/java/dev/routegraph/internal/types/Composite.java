package dev.routegraph.internal.types;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A record or bean. Thread-safe once {@link Shapes} has handed it out. */
public final class Composite implements Shape {
    /** Stands for a member that the client did not send. */
    public static final Object ABSENT = new Object();

    /** Makes the object from one value for each member. */
    interface Factory {
        Object create(List<@Nullable Object> values) throws ReflectiveOperationException;
    }

    /** The members, and how they become an object. */
    record Layout(List<Member> members, Factory factory) {}

    private final Class<?> type;
    private @Nullable Layout layout;

    Composite(Class<?> type) {
        this.type = type;
    }

    /** This comes after the constructor, because a type may contain itself. */
    void define(Layout found) {
        layout = found;
    }

    public Class<?> type() {
        return type;
    }

    public List<Member> members() {
        return Objects.requireNonNull(layout).members();
    }

    /**
     * Makes an object from a value, null or {@link #ABSENT} for each member.
     *
     * @throws BadValue if its constructor or a setter throws {@code IllegalArgumentException}
     */
    public Object create(List<@Nullable Object> values) {
        try {
            return Objects.requireNonNull(layout).factory().create(values);
        } catch (ReflectiveOperationException e) {
            if (e.getCause() instanceof IllegalArgumentException refusal) {
                throw new BadValue(Objects.requireNonNullElse(refusal.getMessage(), "is not valid"));
            }
            if (e.getCause() instanceof RuntimeException unchecked) {
                throw unchecked;
            }
            throw new IllegalStateException("Binding could not make a " + type.getName(), e);
        }
    }
}
