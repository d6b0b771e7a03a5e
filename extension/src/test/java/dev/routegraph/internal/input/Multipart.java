package dev.routegraph.internal.input;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.routegraph.Request;
import dev.routegraph.Upload;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;

/** Writes a multipart body as a browser does. */
final class Multipart {
    static final String TYPE = "multipart/form-data; boundary=b1";

    private final ByteArrayOutputStream out = new ByteArrayOutputStream();

    Multipart field(String name, String value) {
        return part("Content-Disposition: form-data; name=\"" + escape(name) + "\"", value.getBytes(UTF_8));
    }

    Multipart file(String name, String filename, byte[] content) {
        return part(
                "Content-Disposition: form-data; name=\"" + escape(name) + "\"; filename=\"" + escape(filename) + "\"",
                content);
    }

    Multipart part(String headers, byte[] content) {
        out.writeBytes(("--b1\r\n" + headers + "\r\n\r\n").getBytes(UTF_8));
        out.writeBytes(content);
        out.writeBytes("\r\n".getBytes(UTF_8));
        return this;
    }

    byte[] end() {
        out.writeBytes("--b1--\r\n".getBytes(UTF_8));
        return out.toByteArray();
    }

    /** A form's fields and the files under "f", whose bytes stand as characters. */
    static String describe(Request request) throws IOException {
        List<String> parts = new ArrayList<>();
        request.form()
                .names()
                .forEach(name -> parts.add(name + "=" + request.form().all(name)));
        for (Upload file : request.files("f")) {
            try (InputStream in = file.stream()) {
                parts.add(file.filename() + ":" + file.size() + ":" + new String(in.readAllBytes(), ISO_8859_1));
            }
        }
        return String.join(" ", parts);
    }

    private static String escape(String name) {
        return name.replace("\"", "%22").replace("\r", "%0D").replace("\n", "%0A");
    }
}
