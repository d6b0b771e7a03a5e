package dev.routegraph.testing;

import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Headers, cookies, query parameters or form fields, in the order given. Immutable. */
record NamedValues(List<Map.Entry<String, String>> entries, boolean ignoresCase) {
    static final NamedValues NONE = new NamedValues(List.of(), false);
    static final NamedValues HEADERS = new NamedValues(List.of(), true);

    /** Replaces the name's values; with none, removes it. */
    NamedValues with(String name, String... values) {
        Stream<Map.Entry<String, String>> others = entries.stream().filter(entry -> !isNamed(entry, name));
        Stream<Map.Entry<String, String>> added = Arrays.stream(values).map(value -> Map.entry(name, value));
        return new NamedValues(Stream.concat(others, added).toList(), ignoresCase);
    }

    NamedValues plus(String name, String value) {
        return new NamedValues(
                Stream.concat(entries.stream(), Stream.of(Map.entry(name, value)))
                        .toList(),
                ignoresCase);
    }

    List<String> all(String name) {
        return entries.stream()
                .filter(entry -> isNamed(entry, name))
                .map(Map.Entry::getValue)
                .toList();
    }

    Set<String> names() {
        Set<String> names = ignoresCase ? new TreeSet<>(String.CASE_INSENSITIVE_ORDER) : new LinkedHashSet<>();
        entries.forEach(entry -> names.add(entry.getKey()));
        return names;
    }

    boolean isEmpty() {
        return entries.isEmpty();
    }

    String joined(String separator, UnaryOperator<String> encoder) {
        return entries.stream()
                .map(entry -> encoder.apply(entry.getKey()) + "=" + encoder.apply(entry.getValue()))
                .collect(Collectors.joining(separator));
    }

    private boolean isNamed(Map.Entry<String, String> entry, String name) {
        return ignoresCase
                ? entry.getKey().equalsIgnoreCase(name)
                : entry.getKey().equals(name);
    }
}
