package dev.routegraph.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.routegraph.internal.support.Percent;
import dev.routegraph.internal.support.Texts;
import java.net.URLDecoder;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A path and its query's parameters, encoded as they are sent. Immutable. */
record Target(String path, List<String> parameters) {
    private static final String KEPT = "%/?!$&'()*+,;=:@[]{}|^";

    static Target parse(String text) {
        if (!text.startsWith("/") && !text.equals("*")) {
            throw new IllegalArgumentException(
                    "The target " + Texts.quote(text) + " must start with a slash. Leave out the scheme and host.");
        }
        String[] parts = Percent.encode(text.split("#", 2)[0], KEPT).split("\\?", 2);
        return new Target(parts[0], parts.length == 1 ? List.of() : List.of(parts[1].split("&", -1)));
    }

    Target withParameter(String name, String... values) {
        Stream<String> others = parameters.stream().filter(parameter -> !isNamed(parameter, name));
        Stream<String> added = Arrays.stream(values).map(value -> Percent.encode(name) + "=" + Percent.encode(value));
        return new Target(path, Stream.concat(others, added).toList());
    }

    private static boolean isNamed(String parameter, String name) {
        try {
            return URLDecoder.decode(parameter.split("=", 2)[0], UTF_8).equals(name);
        } catch (IllegalArgumentException malformedOnPurpose) {
            return false;
        }
    }

    @Nullable
    String query() {
        return parameters.isEmpty() ? null : String.join("&", parameters);
    }

    @Override
    public String toString() {
        return parameters.isEmpty() ? path : path + "?" + query();
    }
}
