package com.example.documents;

import static dev.routegraph.Flow.step;
import static dev.routegraph.Graph.path;
import static dev.routegraph.actions.Actions.error;
import static dev.routegraph.actions.Actions.validateRequest;
import static dev.routegraph.actions.Actions.validateResponse;
import static dev.routegraph.hooks.Hooks.mapVariables;

import dev.routegraph.Flow;
import dev.routegraph.Graph;
import dev.routegraph.Key;
import dev.routegraph.NamedHook;
import dev.routegraph.Request;
import dev.routegraph.Response;
import dev.routegraph.Route;
import dev.routegraph.StatusException;
import dev.routegraph.Verdict;
import dev.routegraph.actions.Schema;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Inject;
import java.sql.SQLException;
import java.util.Map;
import java.util.Optional;

/** The JSON API: one graph of documents, mounted under customers, suppliers and products. Thread-safe. */
@ApplicationScoped
public class DocumentApi {
    private static final Schema DRAFT = Schema.resource("schemas/draft.json");
    private static final Schema DOCUMENT = Schema.resource("schemas/document.json");
    private static final Schema DOCUMENTS = Schema.resource("schemas/documents.json");

    private static final Key<Owner> OWNER = Key.of("owner");

    @Inject
    DocumentStore store;

    @Produces
    @Route
    Graph api(Tables tables) throws SQLException, InterruptedException {
        // Producers run before the first request, and one that throws stops start-up.
        tables.create();

        Graph documents = documents();
        return path("/api")
                .nest(
                        path("/customer/{customer_id}")
                                .tags("Customers")
                                .hook(mapVariables(Map.of("owner_type", "customer", "owner_id", "{customer_id}")))
                                .nest(documents),
                        path("/supplier/{supplier_id}")
                                .tags("Suppliers")
                                .hook(mapVariables(Map.of("owner_type", "supplier", "owner_id", "{supplier_id}")))
                                .nest(documents),
                        path("/product/{product_id}")
                                .tags("Products")
                                .hook(mapVariables(Map.of("owner_type", "product", "owner_id", "{product_id}")))
                                .nest(documents));
    }

    /** Serves the documents of whichever owner the variables {@code owner_type} and {@code owner_id} name. */
    private Graph documents() {
        // Start-up checks what each step declares, and the OpenAPI document is made from it.
        NamedHook findOwner = NamedHook.of("Find the owner", this::findOwner)
                .needs("owner_type", "owner_id")
                .provides(OWNER)
                .stops(400, 404);
        Flow list = step("List", this::list).needs(OWNER).returns(200);
        Flow create = step("Create", this::create).needs(OWNER).returns(201);
        Flow read = step("Read", this::read).needs(OWNER).needs("doc_id").returns(200, 400, 404);
        Flow replace =
                step("Replace", this::replace).needs(OWNER).needs("doc_id").returns(200, 400, 404);
        Flow delete = step("Delete", this::delete).needs(OWNER).needs("doc_id").returns(204, 400, 404);

        Flow missing =
                step("Explain what is missing", DocumentApi::explainMissing).returns(404);
        Flow invalid = step("Log the refusal", DocumentApi::logRefusal).returns(422);

        return path("/document")
                .hook(findOwner)
                .bodyLimit(16 * 1024)
                .get(list.then(validateResponse(DOCUMENTS)))
                .summary("List the documents")
                .post(validateRequest(DRAFT)
                        .then(create)
                        .then(validateResponse(DOCUMENT))
                        .on(422, invalid)
                        .onError(error()))
                .summary("Add a document")
                .nest(path("/{doc_id}")
                        .get(read.then(validateResponse(DOCUMENT)).on(404, missing))
                        .summary("Read a document")
                        .put(validateRequest(DRAFT)
                                .then(replace)
                                .then(validateResponse(DOCUMENT))
                                .on(404, missing)
                                .on(422, invalid)
                                .onError(error()))
                        .summary("Replace a document's name and type")
                        .delete(delete.on(404, missing))
                        .summary("Delete a document"));
    }

    private Verdict findOwner(Request request, Response response) throws SQLException {
        Owner owner = new Owner(request.pathVariable("owner_type"), request.pathVariable("owner_id", Long.class));
        if (!store.exists(owner)) {
            throw StatusException.notFound("There is no " + owner + ".");
        }
        request.put(OWNER, owner);
        return Verdict.proceed();
    }

    private int list(Request request, Response response) throws SQLException {
        response.json(store.list(request.get(OWNER)));
        return 200;
    }

    private int create(Request request, Response response) throws SQLException {
        Owner owner = request.get(OWNER);
        Document document = store.add(owner, request.bindJson(Draft.class), null);
        response.json(document).header("Location", owner.documentsPath() + "/" + document.docId());
        return 201;
    }

    private int read(Request request, Response response) throws SQLException {
        return send(store.find(request.get(OWNER), docId(request)), response);
    }

    private int replace(Request request, Response response) throws SQLException {
        return send(store.replace(request.get(OWNER), docId(request), request.bindJson(Draft.class)), response);
    }

    private int delete(Request request, Response response) throws SQLException {
        return store.delete(request.get(OWNER), docId(request)) ? 204 : 404;
    }

    private static int explainMissing(Request request, Response response) {
        Owner owner = request.get(OWNER);
        throw StatusException.notFound("The " + owner + " has no document " + docId(request) + ". GET "
                + request.contextPath() + owner.documentsPath() + " lists those that it has.");
    }

    private static int logRefusal(Request request, Response response) {
        request.logger().info("Refused an invalid document for " + request.get(OWNER));
        return response.problem().status();
    }

    private static int send(Optional<Document> document, Response response) {
        document.ifPresent(response::json);
        return document.isPresent() ? 200 : 404;
    }

    private static long docId(Request request) {
        return request.pathVariable("doc_id", Long.class);
    }
}
