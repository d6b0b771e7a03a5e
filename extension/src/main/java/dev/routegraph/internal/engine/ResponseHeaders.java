package dev.routegraph.internal.engine;

import dev.routegraph.internal.input.TypedParams;
import dev.routegraph.internal.support.Percent;
import dev.routegraph.internal.support.Texts;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiConsumer;

/** A response's headers, each with the status of the step that set it. Not thread-safe. */
final class ResponseHeaders extends TypedParams {
    private static final class Header {
        final String name;
        final String value;
        int status = Answer.PENDING;

        Header(String name, String value) {
            this.name = name;
            this.value = value;
        }
    }

    private final List<Header> headers = new ArrayList<>(4);

    ResponseHeaders() {
        super("response header");
    }

    void add(String name, String value) {
        headers.add(new Header(checked(name), printable(value)));
    }

    void remove(String name) {
        headers.removeIf(header -> header.name.equalsIgnoreCase(name));
    }

    void settle(int status) {
        for (Header header : headers) {
            if (header.status == Answer.PENDING) {
                header.status = status;
            }
        }
    }

    void removeDescribing() {
        headers.removeIf(header -> describesBody(header.name));
    }

    /** Removes the headers that describe a body, if an earlier step set them and ended with another status. */
    void removeDescribingUnless(int status) {
        headers.removeIf(
                header -> header.status != status && header.status != Answer.PENDING && describesBody(header.name));
    }

    /** Removes what would be wrong for the body that takes another's place. */
    void removeForNewBody() {
        remove("Content-Length");
        headers.removeIf(header -> header.status != Answer.PENDING
                && (header.name.equalsIgnoreCase("Content-Type") || header.name.equalsIgnoreCase("Content-Encoding")));
    }

    void forEach(BiConsumer<String, String> action) {
        for (Header header : headers) {
            action.accept(header.name, header.value);
        }
    }

    @Override
    public List<String> all(String name) {
        List<String> values = List.of();
        for (Header header : headers) {
            if (header.name.equalsIgnoreCase(name)) {
                values = values.isEmpty() ? new ArrayList<>(1) : values;
                values.add(header.value);
            }
        }
        return values;
    }

    @Override
    public Set<String> names() {
        Set<String> names = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        headers.forEach(header -> names.add(header.name));
        return names;
    }

    private static boolean describesBody(String name) {
        String lower = name.toLowerCase(Locale.ROOT);
        return switch (lower) {
            case "etag", "last-modified", "location" -> true;
            default -> lower.startsWith("content-") && !lower.startsWith("content-security-policy");
        };
    }

    private static String checked(String name) {
        boolean token = !name.isEmpty();
        for (int i = 0; token && i < name.length(); i++) {
            char c = name.charAt(i);
            token = c < 0x7F && (Character.isLetterOrDigit(c) || "-_.!#$%&'*+^`|~".indexOf(c) >= 0);
        }
        if (!token) {
            throw new IllegalArgumentException(
                    Texts.quote(name) + " is not a valid header name. Use letters, digits and \"-\".");
        }
        return name;
    }

    /** Some servers keep only a character's low byte, and so would turn U+010A into a line break. */
    static String printable(String value) {
        for (int i = 0; i < value.length(); i++) {
            if (value.charAt(i) < ' ' || value.charAt(i) > '~') {
                return Percent.encode(value.replaceAll("\\p{Cntrl}", " "), " !\"#$%&'()*+,/:;<=>?@[\\]^`{|}");
            }
        }
        return value;
    }
}
