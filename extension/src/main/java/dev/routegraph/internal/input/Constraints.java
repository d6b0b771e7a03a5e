package dev.routegraph.internal.input;

import dev.routegraph.internal.types.Composite;
import dev.routegraph.internal.types.FieldErrors;
import dev.routegraph.internal.types.Member;
import dev.routegraph.internal.types.Shape;
import jakarta.validation.ConstraintViolation;
import jakarta.validation.ElementKind;
import jakarta.validation.MessageInterpolator;
import jakarta.validation.Path;
import jakarta.validation.TraversableResolver;
import jakarta.validation.Validation;
import jakarta.validation.ValidationException;
import jakarta.validation.ValidatorFactory;
import java.lang.annotation.ElementType;
import java.lang.reflect.Modifier;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import javax.naming.InitialContext;
import javax.naming.NamingException;

/** Checks Jakarta Validation constraints. No other class needs that API. Thread-safe. */
final class Constraints implements AutoCloseable {
    private final ValidatorFactory factory;
    private final boolean owned;

    private Constraints(ValidatorFactory factory, boolean owned) {
        this.factory = factory;
        this.owned = owned;
    }

    /** Prefers a Jakarta EE server's factory, whose validators can inject beans. Throws if there is no provider. */
    @SuppressWarnings("BanJNDI") // The name is a constant of the platform's specification.
    static Constraints open() {
        try {
            return new Constraints(InitialContext.doLookup("java:comp/ValidatorFactory"), false);
        } catch (NamingException | ClassCastException e) {
            return new Constraints(Validation.buildDefaultValidatorFactory(), true);
        }
    }

    boolean applyTo(Class<?> type) {
        // The subtypes that JSON-B picks are not known yet.
        return Modifier.isAbstract(type.getModifiers())
                || factory.getValidator().getConstraintsForClass(type).isBeanConstrained();
    }

    /** Notes the violations of one object. The binder comes here for each nested one, unless JSON-B made it. */
    void check(Object value, Shape shape, String path, FieldErrors into) {
        Messages messages = new Messages(factory.getMessageInterpolator());
        Set<ConstraintViolation<Object>> violations;
        try {
            violations = factory.usingContext()
                    .traversableResolver(new Traversal(shape instanceof Shape.Foreign))
                    .messageInterpolator(messages)
                    .getValidator()
                    .validate(value);
        } catch (ValidationException e) {
            if (messages.count <= FieldErrors.MOST) {
                throw e;
            }
            into.add(path, "breaks more than " + FieldErrors.MOST + " constraints, such as: " + messages.latest);
            return;
        } catch (StackOverflowError e) {
            into.add(path, "holds a value that is too long to match against its pattern");
            return;
        }
        violations.stream()
                .map(violation -> Map.entry(field(violation, shape, path), violation.getMessage()))
                .sorted(Map.Entry.<String, String>comparingByKey().thenComparing(Map.Entry.comparingByValue()))
                .forEach(violation -> into.add(violation.getKey(), violation.getValue()));
    }

    @Override
    public void close() {
        if (owned) {
            factory.close();
        }
    }

    /** Names the place of a violation as the client does. */
    private static String field(ConstraintViolation<?> violation, Shape shape, String path) {
        String field = path;
        for (Path.Node node : violation.getPropertyPath()) {
            Object position = node.getIndex() != null ? node.getIndex() : node.getKey();
            if (position != null) {
                field += "[" + position + "]";
            }
            if (node.getKind() == ElementKind.PROPERTY) {
                field = Assembly.child(field, clientName(shape, node.getName()));
            }
        }
        return field;
    }

    private static String clientName(Shape shape, String javaName) {
        List<Member> members = shape instanceof Composite composite ? composite.members() : List.of();
        return members.stream()
                .filter(member -> member.javaName().equals(javaName))
                .map(Member::name)
                .findFirst()
                .orElse(javaName);
    }

    private record Traversal(boolean cascades) implements TraversableResolver {
        @Override
        public boolean isReachable(Object bean, Path.Node node, Class<?> root, Path path, ElementType element) {
            return true;
        }

        @Override
        public boolean isCascadable(Object bean, Path.Node node, Class<?> root, Path path, ElementType element) {
            return cascades;
        }
    }

    /** Stops a validation that finds too much, which the API has no setting for. */
    private static final class Messages implements MessageInterpolator {
        private final MessageInterpolator standard;
        private int count;
        private String latest = "";

        Messages(MessageInterpolator standard) {
            this.standard = standard;
        }

        @Override
        public String interpolate(String template, Context context) {
            return counted(standard.interpolate(template, context));
        }

        @Override
        public String interpolate(String template, Context context, Locale locale) {
            return counted(standard.interpolate(template, context, locale));
        }

        private String counted(String message) {
            latest = message;
            if (++count > FieldErrors.MOST) {
                throw new ValidationException("Too many violations");
            }
            return message;
        }
    }
}
