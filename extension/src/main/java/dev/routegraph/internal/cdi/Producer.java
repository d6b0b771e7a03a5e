package dev.routegraph.internal.cdi;

import dev.routegraph.Finalize;
import dev.routegraph.Graph;
import dev.routegraph.Hook;
import dev.routegraph.Initialize;
import dev.routegraph.Route;
import dev.routegraph.internal.boot.Blueprint;
import dev.routegraph.internal.support.Causes;
import dev.routegraph.internal.support.StartupException;
import jakarta.annotation.Priority;
import jakarta.enterprise.context.spi.CreationalContext;
import jakarta.enterprise.inject.CreationException;
import jakarta.enterprise.inject.spi.AnnotatedMember;
import jakarta.enterprise.inject.spi.AnnotatedMethod;
import jakarta.enterprise.inject.spi.Bean;
import jakarta.enterprise.inject.spi.BeanManager;
import java.lang.annotation.Annotation;
import java.lang.reflect.InvocationTargetException;
import java.util.Arrays;

/**
 * A producer method or field of a graph or hook. Immutable.
 *
 * @param name as {@code com.example.Api.notes()}
 */
record Producer(Role role, String name, int priority, Bean<?> bean) {
    /** What a qualifier asks of its producers. */
    enum Role {
        ROUTE(Route.class, Graph.class),
        INITIALIZE(Initialize.class, Hook.class),
        FINALIZE(Finalize.class, Hook.class);

        final Class<? extends Annotation> qualifier;
        final Class<?> type;

        Role(Class<? extends Annotation> qualifier, Class<?> type) {
            this.qualifier = qualifier;
            this.type = type;
        }

        @Override
        public String toString() {
            return "@" + qualifier.getSimpleName();
        }
    }

    static Producer of(Role role, AnnotatedMember<?> member, Bean<?> bean) {
        Priority priority = member.getAnnotation(Priority.class);
        if (priority == null) {
            priority = member.getDeclaringType().getAnnotation(Priority.class);
        }
        return new Producer(
                role, nameOf(member), priority == null ? Blueprint.DEFAULT_PRIORITY : priority.value(), bean);
    }

    static String nameOf(AnnotatedMember<?> member) {
        return member.getJavaMember().getDeclaringClass().getName() + "."
                + member.getJavaMember().getName() + (member instanceof AnnotatedMethod<?> ? "()" : "");
    }

    /** Calls it, and gives the blueprint its result or its fault. */
    void addTo(Blueprint app, BeanManager beans, CreationalContext<?> context) {
        if (!bean.getTypes().contains(role.type)) {
            app.fault(this + " has the wrong type. Declare it as " + role.type.getName() + ".", null);
            return;
        }
        Object product;
        try {
            product = beans.getReference(bean, role.type, context);
        } catch (RuntimeException | LinkageError | AssertionError e) {
            reportFailure(app, e);
            return;
        }
        if (product == null) {
            app.fault(this + " gave null. Give a " + role.type.getSimpleName() + ", or remove the producer.", null);
            return;
        }
        switch (role) {
            case ROUTE -> app.graph(name, priority, (Graph) product);
            case INITIALIZE -> app.initializeHook(name, (Hook) product);
            case FINALIZE -> app.finalizeHook(name, (Hook) product);
        }
    }

    private void reportFailure(Blueprint app, Throwable thrown) {
        Throwable error = Causes.of(thrown).stream()
                .filter(each -> !(each instanceof CreationException || each instanceof ExceptionInInitializerError))
                .filter(each -> !(each instanceof InvocationTargetException))
                .findFirst()
                .orElse(thrown);
        if (error instanceof StartupException known) {
            known.faults().forEach(fault -> app.fault(this + ": " + fault, null));
            return;
        }
        String place = Arrays.stream(error.getStackTrace())
                .filter(frame -> name.startsWith(frame.getClassName() + "."))
                .findFirst()
                .map(frame -> " at " + frame.getFileName() + ":" + frame.getLineNumber())
                .orElse("");
        app.fault(this + " threw" + place + ": " + error, error);
    }

    @Override
    public String toString() {
        return "the " + role + " producer " + name;
    }
}
