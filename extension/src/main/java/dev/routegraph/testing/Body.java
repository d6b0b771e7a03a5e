package dev.routegraph.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.routegraph.internal.support.Percent;
import java.io.ByteArrayOutputStream;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A request's body: bytes as they were given, or a form that is encoded as a browser would. Immutable. */
final class Body {
    static final Body NONE = of(null, new byte[0]);

    /** One file of a form, with the header lines of its part. */
    private static final class FilePart {
        final String headers;
        final byte[] content;

        FilePart(String headers, byte[] content) {
            this.headers = headers;
            this.content = content;
        }
    }

    private final @Nullable String contentType;
    private final byte[] bytes;
    private final NamedValues fields;
    private final List<FilePart> files;

    private Body(@Nullable String contentType, byte[] bytes, NamedValues fields, List<FilePart> files) {
        this.contentType = contentType;
        this.bytes = bytes;
        this.fields = fields;
        this.files = files;
    }

    static Body of(@Nullable String contentType, byte[] bytes) {
        return new Body(contentType, bytes.clone(), NamedValues.NONE, List.of());
    }

    Body withField(String name, String... values) {
        return form(fields.with(name, values), files);
    }

    Body withFile(String field, String filename, String type, byte[] content) {
        String headers = disposition(field) + "; filename=" + quoted(filename) + "\r\nContent-Type: " + type;
        return form(
                fields,
                Stream.concat(files.stream(), Stream.of(new FilePart(headers, content.clone())))
                        .toList());
    }

    @Nullable
    String contentType() {
        return contentType;
    }

    byte[] bytes() {
        return bytes;
    }

    private static Body form(NamedValues fields, List<FilePart> files) {
        if (files.isEmpty()) {
            byte[] encoded = fields.joined("&", Percent::encode).getBytes(UTF_8);
            return new Body("application/x-www-form-urlencoded", encoded, fields, files);
        }
        String boundary = "routegraph-" + UUID.randomUUID();
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        for (Map.Entry<String, String> field : fields.entries()) {
            writePart(
                    out, boundary, disposition(field.getKey()), field.getValue().getBytes(UTF_8));
        }
        files.forEach(file -> writePart(out, boundary, file.headers, file.content));
        out.writeBytes(("--" + boundary + "--\r\n").getBytes(UTF_8));
        return new Body("multipart/form-data; boundary=" + boundary, out.toByteArray(), fields, files);
    }

    private static void writePart(ByteArrayOutputStream out, String boundary, String headers, byte[] content) {
        out.writeBytes(("--" + boundary + "\r\n" + headers + "\r\n\r\n").getBytes(UTF_8));
        out.writeBytes(content);
        out.writeBytes("\r\n".getBytes(UTF_8));
    }

    private static String disposition(String field) {
        return "Content-Disposition: form-data; name=" + quoted(field);
    }

    private static String quoted(String name) {
        return '"' + name.replace("\"", "%22").replace("\r", "%0D").replace("\n", "%0A") + '"';
    }
}
