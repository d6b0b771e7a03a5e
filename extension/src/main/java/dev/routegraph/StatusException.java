package dev.routegraph;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Ends a step or hook with a status. It follows the flow's edges as a returned status does, and discards the body
 * written so far. An error's detail goes to the client in the problem document; that of a 500 goes to the log instead.
 *
 * <pre>{@code
 * throw StatusException.tooManyRequests("Try again in a minute").withHeader("Retry-After", "60");
 * }</pre>
 *
 * <p>The {@code with} methods change this exception, so they are not thread-safe.
 */
public class StatusException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final int status;
    private final ArrayList<Map.Entry<String, String>> headers = new ArrayList<>();
    private final ArrayList<Map<String, String>> errors = new ArrayList<>();
    private @Nullable String title;

    /** An exception for any status, with a detail for the client. */
    public StatusException(int status, String detail) {
        this(status, detail, null);
    }

    /** An exception with a cause, which the client never sees. */
    public StatusException(int status, String detail, @Nullable Throwable cause) {
        // Only the server's faults are worth the cost of a stack trace.
        super(detail, cause, true, status >= 500 && status < 600);
        this.status = status;
    }

    /** 301, to a URL or to a path of this application. */
    public static StatusException movedPermanently(String location) {
        return redirect(301, location);
    }

    /** 302, to a URL or to a path of this application. */
    public static StatusException found(String location) {
        return redirect(302, location);
    }

    /** 303, which makes the client GET the location. */
    public static StatusException seeOther(String location) {
        return redirect(303, location);
    }

    /** 307, which keeps the method and body. */
    public static StatusException temporaryRedirect(String location) {
        return redirect(307, location);
    }

    /** 308, which keeps the method and body. */
    public static StatusException permanentRedirect(String location) {
        return redirect(308, location);
    }

    private static StatusException redirect(int status, String location) {
        return new StatusException(status, "Redirect to " + location).withHeader("Location", location);
    }

    /** 400. */
    public static StatusException badRequest(String detail) {
        return new StatusException(400, detail);
    }

    /** 401. Add the challenge as the header {@code WWW-Authenticate}. */
    public static StatusException unauthorized(String detail) {
        return new StatusException(401, detail);
    }

    /** 403. */
    public static StatusException forbidden(String detail) {
        return new StatusException(403, detail);
    }

    /** 404. */
    public static StatusException notFound(String detail) {
        return new StatusException(404, detail);
    }

    /** 409. */
    public static StatusException conflict(String detail) {
        return new StatusException(409, detail);
    }

    /** 410. */
    public static StatusException gone(String detail) {
        return new StatusException(410, detail);
    }

    /** 415. */
    public static StatusException unsupportedMediaType(String detail) {
        return new StatusException(415, detail);
    }

    /** 422. */
    public static StatusException unprocessableContent(String detail) {
        return new StatusException(422, detail);
    }

    /** 429. */
    public static StatusException tooManyRequests(String detail) {
        return new StatusException(429, detail);
    }

    /** 503. */
    public static StatusException serviceUnavailable(String detail) {
        return new StatusException(503, detail);
    }

    /** Sets the problem document's {@code title}, which is otherwise the status's name, or the detail if it has none. */
    public final StatusException withTitle(String title) {
        this.title = title;
        return this;
    }

    /** Adds a header to the response. */
    public final StatusException withHeader(String name, String value) {
        headers.add(Map.entry(name, value));
        return this;
    }

    /** Adds {@code {"field": ..., "detail": ...}} to the problem document's {@code errors}. */
    public final StatusException withFieldError(String field, String detail) {
        errors.add(Map.of("field", field, "detail", detail));
        return this;
    }

    /** Adds {@code {"pointer": ..., "detail": ...}} to the problem document's {@code errors}, for a JSON pointer. */
    public final StatusException withPointerError(String pointer, String detail) {
        errors.add(Map.of("pointer", pointer, "detail", detail));
        return this;
    }

    /** The status. */
    public final int status() {
        return status;
    }

    /** The title, if one was set. */
    public final Optional<String> title() {
        return Optional.ofNullable(title);
    }

    /** The headers, in the order added. */
    public final List<Map.Entry<String, String>> headers() {
        return Collections.unmodifiableList(headers);
    }

    /** The field and pointer errors, in the order added. */
    public final List<Map<String, String>> errors() {
        return Collections.unmodifiableList(errors);
    }
}
