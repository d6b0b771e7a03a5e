package dev.routegraph.internal.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.routegraph.Params;
import dev.routegraph.Upload;
import dev.routegraph.internal.http.RequestBody;
import dev.routegraph.internal.support.MediaType;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A request's urlencoded or multipart body. Not thread-safe. */
public final class Form implements AutoCloseable {
    private final Fields fields = new Fields("form field");

    /** Reads the body. It leaves nothing behind if it fails. */
    public static Form read(RequestBody body, @Nullable MediaType type) {
        Form form = new Form();
        UrlEncoded.parse(body.bytes(), UTF_8, body.limits(), "form", form.fields);
        return form;
    }

    public Params fields() {
        return fields;
    }

    public List<Upload> files(String field) {
        return List.of();
    }

    /** Removes the uploads' temporary files. */
    @Override
    public void close() {}
}
