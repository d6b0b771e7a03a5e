package dev.routegraph.internal.input;

import dev.routegraph.StatusException;
import dev.routegraph.internal.http.TextDecoder;
import dev.routegraph.internal.support.MediaType;
import dev.routegraph.internal.support.Texts;
import java.net.URLDecoder;
import java.nio.charset.Charset;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What one part of a multipart form says about itself (RFC 7578). Immutable.
 *
 * @param filename as it was sent; null for a text field
 */
record PartHeaders(
        String name, @Nullable String filename, @Nullable String contentType) {
    private static final String UNNAMED = "unnamed";
    private static final Set<String> PLAIN_ENCODINGS = Set.of("7bit", "8bit", "binary");
    private static final Pattern FOLD = Pattern.compile("\r?\n[ \t]");
    private static final Pattern DRIVE = Pattern.compile("^[a-zA-Z]:");
    private static final Pattern CONTROL = Pattern.compile("\\p{Cc}");

    static PartHeaders parse(byte[] lines, Charset charset) {
        String text = TextDecoder.decode(lines, charset, "A part's name or file name");
        Map<String, String> headers = new HashMap<>();
        for (String line : FOLD.matcher(text).replaceAll(" ").split("\n", -1)) {
            int colon = line.indexOf(':');
            if (colon > 0) {
                headers.putIfAbsent(
                        line.substring(0, colon).strip().toLowerCase(Locale.ROOT),
                        line.substring(colon + 1).strip());
            }
        }
        Map<String, String> disposition =
                MediaType.parse(headers.getOrDefault("content-disposition", "")).parameters();
        String name = parameter(disposition, "name");
        if (name == null) {
            throw StatusException.badRequest("A part of the multipart body has no name."
                    + " Give each one a header Content-Disposition: form-data; name=\"...\".");
        }
        String encoding = headers.getOrDefault("content-transfer-encoding", "binary");
        if (!PLAIN_ENCODINGS.contains(encoding.toLowerCase(Locale.ROOT))) {
            throw StatusException.unsupportedMediaType("The part " + Texts.quote(name)
                    + " has the Content-Transfer-Encoding " + Texts.quote(encoding) + ". Send its bytes as they are.");
        }
        String type = headers.getOrDefault("content-type", "");
        return new PartHeaders(name, parameter(disposition, "filename"), type.isEmpty() ? null : type);
    }

    /** The file name without a directory or drive, and never one that means a directory. */
    String safeFilename() {
        String path = Objects.requireNonNullElse(filename, "");
        String last = path.substring(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1);
        String bare = CONTROL.matcher(DRIVE.matcher(last).lookingAt() ? last.replace(':', '_') : last)
                .replaceAll("_");
        return bare.replace('.', ' ').isBlank() ? UNNAMED : bare;
    }

    Optional<Charset> charset() {
        return contentType == null
                ? Optional.empty()
                : MediaType.parse(contentType).charset();
    }

    /** The form of RFC 8187 comes first, because .NET garbles the plain one beside it. */
    private static @Nullable String parameter(Map<String, String> parameters, String name) {
        String[] extended = parameters.getOrDefault(name + "*", "").split("'", 3);
        if (extended.length == 3) {
            try {
                return URLDecoder.decode(extended[2].replace("+", "%2B"), MediaType.charsetNamed(extended[0]));
            } catch (IllegalArgumentException e) {
                throw StatusException.badRequest("A part's " + name + "* has a broken percent escape: "
                        + Texts.quote(extended[2]) + ". Write a percent sign as %25.");
            }
        }
        String plain = parameters.get(name);
        // Browsers escape these three characters, and no others.
        return plain == null
                ? null
                : plain.replace("%22", "\"").replace("%0D", "\r").replace("%0A", "\n");
    }
}
