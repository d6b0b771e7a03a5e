package dev.routegraph.internal.input;

import dev.routegraph.Params;
import dev.routegraph.Request;
import dev.routegraph.Upload;
import dev.routegraph.internal.http.JsonCodec;
import dev.routegraph.internal.types.Composite;
import dev.routegraph.internal.types.Shape;
import dev.routegraph.internal.types.Shapes;
import dev.routegraph.internal.types.Source;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;

/** Makes records and beans from requests. There is one for each application. Thread-safe. */
public final class Binder implements AutoCloseable {
    /** What is known about a type after its first use. */
    private record Plan(Shape shape, Optional<Constraints> constraints) {}

    private final JsonCodec json;
    private final Map<Class<?>, Plan> plans = new ConcurrentHashMap<>();
    private final ValidationProvider validation = new ValidationProvider();

    public Binder(JsonCodec json) {
        this.json = json;
    }

    public <T> T bind(Request request, Class<T> type) {
        if (!(plan(type).shape() instanceof Composite)) {
            return bindJson(request, type);
        }
        return switch (Source.of(request)) {
            case QUERY -> bindQuery(request, type);
            case FORM -> bindForm(request, type);
            case JSON -> bindJson(request, type);
        };
    }

    public <T> T bindQuery(Request request, Class<T> type) {
        return bindText(type, request.query(), field -> List.of());
    }

    public <T> T bindForm(Request request, Class<T> type) {
        return bindText(type, request.form(), request::files);
    }

    public <T> T bindJson(Request request, Class<T> type) {
        Plan plan = plan(type);
        Assembly assembly = new Assembly(json, plan.constraints());
        return assembly.result(new JsonBinding(assembly).document(plan.shape(), request.json()), type);
    }

    @Override
    public void close() {
        plans.clear();
        validation.close();
    }

    private <T> T bindText(Class<T> type, Params fields, Function<String, List<Upload>> files) {
        Plan plan = plan(type);
        Composite composite = Shapes.requireComposite(plan.shape(), type);
        Assembly assembly = new Assembly(json, plan.constraints());
        return assembly.result(new TextBinding(assembly, fields, files).object(composite, "", 0), type);
    }

    private Plan plan(Class<?> type) {
        Plan plan = plans.get(type);
        if (plan == null) {
            // Not computeIfAbsent: the provider takes long to start, and runs the user's code.
            Shape shape = Shapes.of(type);
            plan = new Plan(shape, validation.constraintsFor(shape));
            plans.put(type, plan);
        }
        return plan;
    }
}
