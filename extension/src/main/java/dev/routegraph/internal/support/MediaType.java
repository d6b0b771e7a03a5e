package dev.routegraph.internal.support;

import dev.routegraph.StatusException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/**
 * A header value with parameters, such as a {@code Content-Type}. Parsing never fails: an odd parameter is skipped.
 * Immutable.
 *
 * @param name the part before the parameters, in lower case
 * @param parameters by lower-case name, without their quotes
 */
public record MediaType(String name, Map<String, String> parameters) {
    private static final MediaType JSON = new MediaType("application/json", Map.of());

    public static MediaType parse(String header) {
        if (header.equals(JSON.name)) {
            return JSON;
        }
        List<String> parts = split(header, ';');
        Map<String, String> parameters = new HashMap<>();
        for (String part : parts.subList(1, parts.size())) {
            int equals = part.indexOf('=');
            if (equals > 0) {
                parameters.putIfAbsent(
                        lower(part.substring(0, equals)),
                        unquote(part.substring(equals + 1).strip()));
            }
        }
        return new MediaType(lower(parts.get(0)), Collections.unmodifiableMap(parameters));
    }

    /** Splits a header at a separator, except inside a quoted string. There is always one part or more. */
    public static List<String> split(String header, char separator) {
        List<String> parts = new ArrayList<>();
        boolean quoted = false;
        int start = 0;
        for (int i = 0; i < header.length(); i++) {
            char c = header.charAt(i);
            if (quoted && c == '\\') {
                i++;
            } else if (c == '"') {
                quoted = !quoted && i > 0 && header.charAt(i - 1) == '=';
            } else if (c == separator && !quoted) {
                parts.add(header.substring(start, i));
                start = i + 1;
            }
        }
        parts.add(header.substring(start));
        return parts;
    }

    public boolean isJson() {
        return name.equals(JSON.name) || name.endsWith("+json");
    }

    /**
     * The declared charset.
     *
     * @throws StatusException 415 if it is unknown
     */
    public Optional<Charset> charset() {
        String label = parameters.get("charset");
        return label == null || label.isBlank() ? Optional.empty() : Optional.of(charsetNamed(label));
    }

    /**
     * A charset in any usual spelling: {@code UTF8}, {@code utf_8}, {@code 'latin-1'}.
     *
     * @throws StatusException 415 if it is unknown
     */
    public static Charset charsetNamed(String label) {
        String bare = label.replace("'", "").replace("\"", "").strip();
        for (String spelling : List.of(bare, bare.replace('_', '-'), bare.replaceAll("[-_ ]", ""))) {
            if (spelling.matches("\\p{Alnum}[\\w.:+-]*") && Charset.isSupported(spelling)) {
                return Charset.forName(spelling);
            }
        }
        throw StatusException.unsupportedMediaType(
                "The charset " + Texts.quote(label) + " is unknown. Send the text as UTF-8.");
    }

    private static String unquote(String value) {
        boolean quoted = value.length() >= 2 && value.startsWith("\"") && value.endsWith("\"");
        return quoted ? value.substring(1, value.length() - 1).replaceAll("\\\\([\\\\\"])", "$1") : value;
    }

    private static String lower(String text) {
        return text.strip().toLowerCase(Locale.ROOT);
    }
}
