package dev.routegraph.internal.input;

import dev.routegraph.Request;
import dev.routegraph.internal.http.JsonCodec;

/** Makes records and beans from requests. There is one for each application. Thread-safe. */
public final class Binder implements AutoCloseable {
    private final JsonCodec json;

    public Binder(JsonCodec json) {
        this.json = json;
    }

    public <T> T bind(Request request, Class<T> type) {
        return bindJson(request, type);
    }

    public <T> T bindQuery(Request request, Class<T> type) {
        throw new UnsupportedOperationException();
    }

    public <T> T bindForm(Request request, Class<T> type) {
        throw new UnsupportedOperationException();
    }

    public <T> T bindJson(Request request, Class<T> type) {
        return json.jsonb().fromJson(request.json().toString(), type);
    }

    @Override
    public void close() {}
}
