package dev.routegraph.internal.servlet;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.routegraph.internal.support.MediaType;
import jakarta.servlet.http.HttpServletRequest;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.charset.Charset;
import java.util.HashMap;
import java.util.Map;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * A filter that calls {@code getParameter}, as one that checks a token does, makes the server consume an urlencoded
 * body. This writes that body again from the server's parameters. Thread-safe.
 */
final class ConsumedForms {
    private ConsumedForms() {}

    /** The urlencoded body of a request whose stream is empty. */
    static byte[] restore(HttpServletRequest request) {
        // Encoding with the charset that the server decoded with gives the client's bytes back.
        Charset charset = charsetOf(request);
        Map<String, Integer> inQuery = countQueryNames(request.getQueryString());
        StringJoiner form = new StringJoiner("&");
        request.getParameterMap().forEach((name, values) -> {
            // The query's values come first.
            for (int i = inQuery.getOrDefault(name, 0); i < values.length; i++) {
                form.add(URLEncoder.encode(name, charset) + "=" + URLEncoder.encode(values[i], charset));
            }
        });
        return form.toString().getBytes(ISO_8859_1);
    }

    static boolean isUrlEncoded(HttpServletRequest request) {
        String type = request.getContentType();
        return type != null && MediaType.parse(type).name().equals("application/x-www-form-urlencoded");
    }

    /** The charset in which a servlet reads the body. */
    static Charset charsetOf(HttpServletRequest request) {
        String name = request.getCharacterEncoding();
        return name == null ? ISO_8859_1 : MediaType.charsetNamed(name);
    }

    private static Map<String, Integer> countQueryNames(@Nullable String query) {
        Map<String, Integer> counts = new HashMap<>();
        for (String pair : query == null ? new String[0] : query.split("&", -1)) {
            try {
                counts.merge(URLDecoder.decode(pair.split("=", 2)[0], UTF_8), 1, Integer::sum);
            } catch (IllegalArgumentException brokenEscape) {
                // The server has left this pair out, too.
            }
        }
        return counts;
    }
}
