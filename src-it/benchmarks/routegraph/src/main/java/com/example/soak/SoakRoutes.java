package com.example.soak;

import static dev.routegraph.Graph.path;
import static dev.routegraph.Graph.regex;
import static dev.routegraph.actions.Actions.echo;
import static dev.routegraph.actions.Actions.json;
import static dev.routegraph.actions.Actions.text;
import static dev.routegraph.actions.Actions.validateRequest;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.example.work.Spec;
import dev.routegraph.Finalize;
import dev.routegraph.Graph;
import dev.routegraph.Hook;
import dev.routegraph.Initialize;
import dev.routegraph.Key;
import dev.routegraph.Request;
import dev.routegraph.Response;
import dev.routegraph.Route;
import dev.routegraph.Verdict;
import dev.routegraph.actions.Schema;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.inject.Produces;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;

/** Routes that give a request's token back, by each way in which the library carries data. */
@ApplicationScoped
public class SoakRoutes {
    private static final Key<String> TOKEN = Key.of("token");

    /** What the binder fills. Immutable. */
    public record Search(String token, int page) {}

    @Produces
    @Initialize
    Hook rememberToken(Visitor visitor) {
        return (request, response) -> {
            String token = request.headers().first("X-Token").orElse("none");
            visitor.remember(token);
            request.put(TOKEN, token);
            return Verdict.proceed();
        };
    }

    /** Every answer names the token as the request-scoped bean, the key and the injected request have it. */
    @Produces
    @Finalize
    Hook reportToken(Visitor visitor, Request injected) {
        return (request, response) -> {
            // A malformed path is refused before the initialize hooks run.
            String byKey = request.find(TOKEN).orElse("none");
            String byInjection = injected.find(TOKEN).orElse("none");
            response.header("X-Seen", visitor.tokens() + " " + byKey + " " + byInjection);
            return Verdict.proceed();
        };
    }

    @Produces
    @Route
    Graph routes() {
        return path("").nest(
                        path(Spec.PLAIN_PATH).get(text(request -> Spec.PLAIN_TEXT)),
                        path("/template/{token}").get(text(request -> request.pathVariable("token"))),
                        regex("/regex/(?<token>[\\w-]+)").get(text(request -> request.pathVariable("token"))),
                        regex("/cached/(\\d+)").get(SoakRoutes::changeVariable),
                        path("/search").get(json(request -> request.bind(Search.class))),
                        path("/cookie").get(text(request -> request.cookies().first("token"))),
                        path("/form").post(text(request -> request.form().first("token"))),
                        path("/orders")
                                .post(validateRequest(Schema.of(Spec.ORDER_SCHEMA))
                                        .then(echo())),
                        path("/upload").post(text(request -> checksum(request.files("file").get(0).stream()))),
                        path("/stream").post(text(request -> checksum(request.stream()))),
                        path("/download").get(SoakRoutes::download),
                        path("/fail").get((request, response) -> {
                            response.text(request.get(TOKEN));
                            throw new IllegalStateException("The soak asked for this failure");
                        }));
    }

    private static int changeVariable(Request request, Response response) {
        response.text(request.pathVariable("1"));
        request.setPathVariable("1", request.get(TOKEN));
        return 200;
    }

    private static int download(Request request, Response response) {
        byte[] line = (request.get(TOKEN) + "\n").getBytes(UTF_8);
        int lines = request.query().get("lines", Integer.class);
        response.stream("text/plain", out -> {
            for (int i = 0; i < lines; i++) {
                out.write(line);
            }
        });
        return 200;
    }

    private static long checksum(InputStream content) throws IOException {
        try (var checked = new CheckedInputStream(content, new CRC32())) {
            checked.transferTo(OutputStream.nullOutputStream());
            return checked.getChecksum().getValue();
        }
    }
}
