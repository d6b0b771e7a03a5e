package com.example.manual;

import static dev.routegraph.Graph.path;
import static dev.routegraph.actions.Actions.echo;
import static dev.routegraph.actions.Actions.validateRequest;
import static dev.routegraph.actions.Actions.validateResponse;
import static org.assertj.core.api.Assertions.assertThat;

import dev.routegraph.Flow;
import dev.routegraph.Graph;
import dev.routegraph.actions.Schema;
import dev.routegraph.internal.support.Jsons;
import dev.routegraph.testing.TestClient;
import dev.routegraph.testing.TestRequest;
import org.junit.jupiter.api.Test;

/** The examples of docs/validation.md. */
class ValidationManualTest {
    static final Schema NOTE = Schema.of("""
            {
              "type": "object",
              "required": ["title"],
              "properties": {
                "title": {"type": "string", "maxLength": 80},
                "tags": {"type": "array", "items": {"type": "string"}}
              }
            }""");

    @Test
    void violationsAreListedByPointer() {
        Graph notes = path("/notes").post(validateRequest(NOTE).then(echo()).then(validateResponse(NOTE)));
        TestRequest post = TestClient.of(notes).post("/notes");

        post.json("{\"title\": \"Milk\"}").send().expect(201);
        assertThat(post.json("{\"tags\": [\"shop\", 7]}").send().expect(422).json())
                .isEqualTo(Jsons.parse("""
                {
                  "type": "about:blank",
                  "title": "Unprocessable Content",
                  "status": 422,
                  "detail": "The body does not match its schema: 2 violations.",
                  "errors": [
                    {"pointer": "/title", "detail": "is required"},
                    {"pointer": "/tags/1", "detail": "must be of type string, not integer"}
                  ]
                }"""));
    }

    @Test
    void theStatusCanBeChanged() {
        Flow check = validateRequest(NOTE).mapStatus(422, 400);

        TestClient.of(path("/notes").post(check))
                .post("/notes")
                .json("{}")
                .send()
                .expect(400);
    }
}
