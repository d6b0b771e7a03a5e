package dev.routegraph.internal.servlet;

import dev.routegraph.internal.http.BodySource;
import dev.routegraph.internal.http.Limits;
import dev.routegraph.internal.http.RequestBody;
import dev.routegraph.internal.input.Form;
import dev.routegraph.internal.support.MediaType;
import jakarta.servlet.AsyncContext;
import jakarta.servlet.AsyncEvent;
import jakarta.servlet.AsyncListener;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletInputStream;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import jakarta.servlet.http.Part;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.UnsupportedEncodingException;
import java.util.Collection;
import java.util.Collections;
import java.util.Enumeration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A request whose body a hook has read, for the servlet that gets it next. The server has given its bytes away, so the
 * stream, the parameters and the parts come from the engine's copy. Not thread-safe.
 */
final class ReplayedRequest extends HttpServletRequestWrapper implements AutoCloseable {
    private final ServletResponse response;
    private final ReplayedStream body;
    private final Limits limits;
    private @Nullable String encoding;
    private @Nullable BufferedReader reader;
    private @Nullable RequestBody formBody;
    private @Nullable Form form;
    private boolean streamed;
    private boolean async;

    ReplayedRequest(HttpServletRequest request, ServletResponse response, InputStream body, Limits limits) {
        super(request);
        this.response = response;
        this.body = new ReplayedStream(body, request);
        this.limits = limits;
    }

    @Override
    public ServletInputStream getInputStream() {
        streamed = true;
        return body;
    }

    @Override
    public BufferedReader getReader() {
        if (reader == null) {
            reader = new BufferedReader(new InputStreamReader(getInputStream(), ConsumedForms.charsetOf(this)));
        }
        return reader;
    }

    // Some servers ignore this once reading has begun, which for the servlet it has not.
    @Override
    public void setCharacterEncoding(String name) throws UnsupportedEncodingException {
        super.setCharacterEncoding(name);
        encoding = name;
    }

    @Override
    public @Nullable String getCharacterEncoding() {
        return encoding != null ? encoding : super.getCharacterEncoding();
    }

    @Override
    public @Nullable String getParameter(String name) {
        String[] values = getParameterValues(name);
        return values == null ? null : values[0];
    }

    @Override
    public String @Nullable [] getParameterValues(String name) {
        Form fields = form(); // first, or Payara takes what the hook left of the body for a form
        String[] inQuery = super.getParameterValues(name);
        if (fields == null || fields.fields().all(name).isEmpty()) {
            return inQuery;
        }
        return Stream.concat(inQuery == null ? Stream.empty() : Stream.of(inQuery), fields.fields().all(name).stream())
                .toArray(String[]::new);
    }

    @Override
    public Enumeration<String> getParameterNames() {
        return Collections.enumeration(getParameterMap().keySet());
    }

    // Not kept, since a forward or an include adds to the server's parameters.
    @Override
    public Map<String, String[]> getParameterMap() {
        Form fields = form();
        Map<String, String[]> all = new LinkedHashMap<>(super.getParameterMap());
        if (fields != null) {
            fields.fields().names().forEach(name -> all.put(name, getParameterValues(name)));
        }
        return Collections.unmodifiableMap(all);
    }

    @Override
    public Collection<Part> getParts() throws IOException, ServletException {
        Form parts = isMultipart() ? form() : null;
        return parts == null ? super.getParts() : ReplayedPart.allOf(parts, this);
    }

    @Override
    public @Nullable Part getPart(String name) throws IOException, ServletException {
        return getParts().stream()
                .filter(part -> part.getName().equals(name))
                .findFirst()
                .orElse(null);
    }

    @Override
    public AsyncContext startAsync() {
        return startAsync(this, response);
    }

    @Override
    public AsyncContext startAsync(ServletRequest asyncRequest, ServletResponse asyncResponse) {
        AsyncContext context = super.startAsync(asyncRequest, asyncResponse);
        // Now, since the work may be complete by the time that the servlet returns.
        if (!async) {
            async = true;
            context.addListener(new ReleaseAtEnd());
        }
        return context;
    }

    /** Says that the servlet has returned. Releases the copy, unless asynchronous work has begun. */
    @Override
    public void close() throws IOException {
        body.servletReturned();
        if (!async) {
            release();
        }
    }

    private void release() throws IOException {
        if (form != null) {
            form.close();
        }
        if (formBody != null) {
            formBody.close();
        }
        body.release();
    }

    private @Nullable Form form() {
        boolean hasFields = isMultipart()
                || (ConsumedForms.isUrlEncoded(this) && getMethod().equals("POST"));
        if (formBody == null && hasFields && !streamed) {
            formBody = new RequestBody(new Source(getContentLengthLong(), body), limits);
            MediaType declared = MediaType.parse(getContentType());
            String charset = ConsumedForms.charsetOf(this).name();
            form = Form.read(
                    formBody, isMultipart() ? declared : new MediaType(declared.name(), Map.of("charset", charset)));
        }
        return form;
    }

    private boolean isMultipart() {
        String type = getContentType();
        return type != null && MediaType.parse(type).name().equals("multipart/form-data");
    }

    private record Source(long contentLength, InputStream body) implements BodySource {}

    private final class ReleaseAtEnd implements AsyncListener {
        @Override
        public void onComplete(AsyncEvent event) throws IOException {
            release();
        }

        @Override
        public void onStartAsync(AsyncEvent event) {
            event.getAsyncContext().addListener(this);
        }

        @Override
        public void onTimeout(AsyncEvent event) {}

        @Override
        public void onError(AsyncEvent event) {}
    }
}
