package dev.routegraph.internal.engine;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.routegraph.BodyWriter;
import dev.routegraph.Cookie;
import dev.routegraph.Params;
import dev.routegraph.Response;
import dev.routegraph.StatusException;
import dev.routegraph.internal.support.Statuses;
import java.time.Duration;
import java.time.Instant;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The response being built, and the rules for which body may go with which status. Not thread-safe. */
final class Answer implements Response {
    /** In place of a status, for what a step wrote that has not ended yet. */
    static final int PENDING = Integer.MIN_VALUE;

    private final Exchange exchange;
    private int status = 200;
    private @Nullable ResponseHeaders headers;

    private @Nullable String contentType;
    private byte @Nullable [] bytes;
    private @Nullable BodyWriter writer;
    private int bodyStatus = PENDING;
    private int problemStatus;
    private boolean pending;

    private @Nullable Failure failure;

    Answer(Exchange exchange) {
        this.exchange = exchange;
    }

    /** Takes the status of a step or hook that has ended, as the outcome of all that it wrote. */
    void settle(int newStatus) {
        status = newStatus;
        if (pending) {
            settleWrites();
        }
    }

    private void settleWrites() {
        pending = false;
        if (bodyStatus == PENDING) {
            bodyStatus = status;
        }
        if (headers != null) {
            headers.settle(status);
        }
    }

    /** Takes an exception in place of a status, and gives the status that it stands for. */
    int fail(Throwable thrown, String stepName) {
        Throwable error = exchange.unwrap(thrown);
        discardBody();
        int failedStatus = error instanceof StatusException known ? known.status() : 500;
        // A 304 must carry the validators of the body that it stands for.
        if (headers != null && failedStatus != 304) {
            headers.removeDescribing();
        }
        if (error instanceof StatusException known) {
            try {
                known.headers().forEach(header -> addHeader(header.getKey(), header.getValue()));
            } catch (IllegalArgumentException badName) {
                return fail(badName, stepName);
            }
        }
        failure = new Failure(error, stepName, failedStatus, failure);
        return failedStatus;
    }

    /** Lets an exception's detail follow its status through {@code mapStatus}. */
    void statusMapped(int from, int to) {
        if (failure != null && failure.status() == from) {
            failure = new Failure(failure.error(), failure.step(), to, failure.earlier());
        }
    }

    /** With an error status, drops what was written for any other. */
    void dropStaleBody() {
        if (Statuses.isError(status)) {
            if (bodyStatus != status) {
                discardBody();
            }
            if (headers != null) {
                headers.removeDescribingUnless(status);
            }
        }
    }

    /** Makes the body fit the status: an error without one gets its problem document. */
    void complete() {
        dropStaleBody();
        if (problemStatus != 0 && problemStatus != status) {
            discardBody();
        }
        if (Statuses.isError(status) && contentType == null) {
            problem();
            settle(status);
        }
    }

    @Nullable
    Failure failure() {
        return failure;
    }

    @Nullable
    String contentType() {
        return contentType;
    }

    byte @Nullable [] bytesOrNull() {
        return bytes;
    }

    @Nullable
    BodyWriter writerOrNull() {
        return writer;
    }

    @Nullable
    ResponseHeaders headersOrNull() {
        return headers;
    }

    @Override
    public int status() {
        return status;
    }

    @Override
    public Optional<Throwable> error() {
        return Optional.ofNullable(failure).map(Failure::error);
    }

    @Override
    public Response json(Object value) {
        Objects.requireNonNull(value, "The JSON value is null. Pass JsonValue.NULL for a JSON null.");
        return write("application/json", exchange.engine().json().write(value), null);
    }

    @Override
    public Response text(String body) {
        return write("text/plain; charset=UTF-8", body.getBytes(UTF_8), null);
    }

    @Override
    public Response html(String body) {
        return write("text/html; charset=UTF-8", body.getBytes(UTF_8), null);
    }

    @Override
    public Response xml(String body) {
        return write("application/xml; charset=UTF-8", body.getBytes(UTF_8), null);
    }

    @Override
    public Response bytes(String type, byte[] body) {
        return removeHeader("Content-Type").write(ResponseHeaders.printable(type), Objects.requireNonNull(body), null);
    }

    @Override
    public Response stream(String type, BodyWriter body) {
        return removeHeader("Content-Type").write(ResponseHeaders.printable(type), null, Objects.requireNonNull(body));
    }

    @Override
    public Response problem() {
        discardBody();
        removeHeader("Content-Type");
        exchange.engine().problems().write(exchange, this);
        problemStatus = status;
        return this;
    }

    @Override
    public Optional<byte[]> body() {
        return Optional.ofNullable(bytes);
    }

    @Override
    public Optional<BodyWriter> bodyWriter() {
        return Optional.ofNullable(writer);
    }

    @Override
    public Response header(String name, String value) {
        return removeHeader(name).addHeader(name, value);
    }

    @Override
    public Response addHeader(String name, String value) {
        if (headers == null) {
            headers = new ResponseHeaders();
        }
        headers.add(name, Objects.requireNonNull(value, "A header's value is null. Call removeHeader instead."));
        pending = true;
        return this;
    }

    @Override
    public Answer removeHeader(String name) {
        if (headers != null) {
            headers.remove(name);
        }
        return this;
    }

    @Override
    public Params headers() {
        ResponseHeaders view = new ResponseHeaders();
        if (headers != null) {
            headers.forEach(view::add);
        }
        if (contentType != null && view.all("Content-Type").isEmpty()) {
            view.add("Content-Type", contentType);
        }
        return view;
    }

    @Override
    public Response cookie(Cookie cookie) {
        return addHeader("Set-Cookie", exchange.engine().settings().cookies().format(cookie, exchange));
    }

    @Override
    public Response deleteCookie(String name) {
        return cookie(Cookie.of(name, "").maxAge(Duration.ZERO).expires(Instant.EPOCH));
    }

    private Response write(String type, byte @Nullable [] newBytes, @Nullable BodyWriter newWriter) {
        // An error branch that answers in its own way must not inherit the ETag of the body that it replaces.
        dropStaleBody();
        discardBody();
        contentType = type;
        bytes = newBytes;
        writer = newWriter;
        bodyStatus = PENDING;
        pending = true;
        return this;
    }

    private void discardBody() {
        if (contentType != null && headers != null) {
            headers.removeForNewBody();
        }
        contentType = null;
        bytes = null;
        writer = null;
        problemStatus = 0;
    }
}
