package com.example.manual;

import static dev.routegraph.Graph.path;
import static dev.routegraph.actions.Actions.error;
import static dev.routegraph.actions.Actions.json;
import static dev.routegraph.actions.Actions.validateRequest;

import dev.routegraph.Graph;
import dev.routegraph.Request;
import dev.routegraph.Response;
import dev.routegraph.Route;
import dev.routegraph.actions.Schema;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.inject.Produces;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** The README's example. */
@ApplicationScoped
public class NotesApi {
    public record Note(String text) {}

    static final Schema NOTE = Schema.of("""
            {"type": "object", "required": ["text"], "properties": {"text": {"type": "string"}}}""");

    final Map<String, Note> notes = new ConcurrentHashMap<>();

    @Produces
    @Route
    Graph notes() {
        return path("/notes")
                .get(json(request -> notes))
                .nest(path("/{id}")
                        .get(json(request -> notes.get(request.pathVariable("id"))))
                        .put(validateRequest(NOTE)
                                .then("Save", this::save)
                                .returns(201, 409)
                                .on(409, error())));
    }

    int save(Request request, Response response) {
        return notes.putIfAbsent(request.pathVariable("id"), request.bind(Note.class)) == null ? 201 : 409;
    }
}
