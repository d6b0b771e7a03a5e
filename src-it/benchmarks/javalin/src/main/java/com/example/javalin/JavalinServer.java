package com.example.javalin;

import com.example.work.Item;
import com.example.work.Spec;
import com.fasterxml.jackson.databind.JsonNode;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import io.javalin.Javalin;
import io.javalin.config.RoutesConfig;
import io.javalin.http.UnauthorizedResponse;

/** Javalin with its defaults: Jetty and Jackson. */
public final class JavalinServer {
    private JavalinServer() {}

    public static void main(String[] args) {
        Javalin.create(config -> {
                    config.routes.get(Spec.PLAIN_PATH, context -> context.result(Spec.PLAIN_TEXT));
                    if (!Spec.oneRoute()) {
                        addFlow(config.routes);
                        addTable(config.routes);
                    }
                })
                .start(Spec.HOST, Spec.port());
    }

    private static void addFlow(RoutesConfig routes) {
        Schema schema = SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12)
                .getSchema(Spec.ORDER_SCHEMA);
        routes.before(Spec.FLOW_PATH, context -> {
            if (!Spec.KEY.equals(context.header(Spec.KEY_HEADER))) {
                throw new UnauthorizedResponse();
            }
        });
        routes.post(Spec.FLOW_PATH, context -> {
            JsonNode order = context.bodyAsClass(JsonNode.class);
            if (schema.validate(order).isEmpty()) {
                context.status(201).json(order);
            } else {
                context.status(400);
            }
        });
    }

    private static void addTable(RoutesConfig routes) {
        for (int i = 0; i < Spec.ROUTES; i++) {
            int route = i;
            routes.get(
                    Spec.tablePath(route, "{owner}", "{id}"),
                    context -> context.json(new Item(route, context.pathParam("owner"), context.pathParam("id"))));
        }
    }
}
