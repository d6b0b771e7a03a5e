package dev.routegraph.internal.routing;

import static dev.routegraph.Graph.path;
import static dev.routegraph.Graph.regex;
import static dev.routegraph.actions.Actions.text;
import static org.assertj.core.api.Assertions.assertThat;

import dev.routegraph.Graph;
import dev.routegraph.fixture.App;
import dev.routegraph.fixture.Call;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

/** The router against a matcher that tries every route, written straight from the rules of precedence. */
class RouterPropertiesTest {
    /** A kind of segment; "@" stands for its variable's name. */
    record Part(String template, int rank, String regex, int literalLength) {}

    record Declared(String method, List<Part> parts, boolean asRegex) {
        String regex() {
            return parts.stream().map(part -> "/" + part.regex()).collect(Collectors.joining());
        }

        String template() {
            return asRegex
                    ? regex()
                    : IntStream.range(0, parts.size())
                            .mapToObj(i -> "/" + parts.get(i).template().replace("@", "v" + i))
                            .collect(Collectors.joining());
        }

        String ranks() {
            return asRegex
                    ? "9"
                    : parts.stream().map(part -> String.valueOf(part.rank())).collect(Collectors.joining());
        }

        int literalLength() {
            return parts.stream().mapToInt(Part::literalLength).sum() + (asRegex ? parts.size() : 0);
        }

        List<String> variables() {
            return asRegex
                    ? IntStream.rangeClosed(1, (int) parts.stream()
                                    .filter(part -> part.rank() > 0)
                                    .count())
                            .mapToObj(String::valueOf)
                            .toList()
                    : IntStream.range(0, parts.size())
                            .filter(i -> parts.get(i).rank() > 0)
                            .mapToObj(i -> "v" + i)
                            .toList();
        }

        Graph graph() {
            return (asRegex ? Graph.regex(regex()) : path(template()))
                    .method(
                            method,
                            text(request -> template()
                                    + variables().stream()
                                            .map(request::pathVariable)
                                            .toList()));
        }
    }

    @Provide
    Arbitrary<List<Declared>> routes() {
        Arbitrary<List<Part>> parts = Arbitraries.of(
                        new Part("a", 0, "a", 1),
                        new Part("1", 0, "1", 1),
                        new Part("{@:\\d+}", 1, "(\\d+)", 0),
                        new Part("{@:[a1]+}", 1, "([a1]+)", 0),
                        new Part("a{@}", 1, "a([^/]+)", 1),
                        new Part("{@}", 2, "([^/]+)", 0),
                        new Part("{@...}", 3, "(.*)", 0))
                .list()
                .ofMinSize(1)
                .ofMaxSize(3)
                .filter(list -> list.subList(0, list.size() - 1).stream().noneMatch(part -> part.rank() == 3));
        return Combinators.combine(
                        Arbitraries.of("GET", "PUT"),
                        parts,
                        Arbitraries.integers().between(0, 2).map(n -> n == 0))
                .as(Declared::new)
                .list()
                .ofMaxSize(20)
                .uniqueElements(route -> route.method() + route.template());
    }

    @Provide
    Arbitrary<List<String>> paths() {
        return Arbitraries.of("a", "1", "a1", "22", "b", "")
                .list()
                .ofMinSize(1)
                .ofMaxSize(4)
                .map(segments -> "/" + String.join("/", segments))
                .list()
                .ofSize(20);
    }

    @Property(seed = "1", tries = 200)
    void theRouterAgreesWithTheNaiveMatcher(
            @ForAll("routes") List<Declared> routes, @ForAll("paths") List<String> paths) {
        for (String cacheSize : List.of("0", "4", "1000")) {
            App app = App.of(
                    Map.of("routegraph.path-cache.size", cacheSize, "routegraph.trailing-slash", "strict"),
                    routes.stream().map(Declared::graph).toArray(Graph[]::new));
            for (String path :
                    paths.stream().flatMap(each -> Stream.of(each, each)).toList()) {
                Call call = app.get(path);
                assertThat(call.status == 200 ? call.text() : String.valueOf(call.status))
                        .as(path)
                        .isEqualTo(naive(routes, path));
            }
        }
    }

    private static String naive(List<Declared> routes, String path) {
        List<Declared> matching =
                routes.stream().filter(route -> path.matches(route.regex())).toList();
        return matching.stream()
                .filter(route -> route.method().equals("GET"))
                .min(Comparator.comparing(Declared::ranks)
                        .thenComparingInt(route -> -route.literalLength())
                        .thenComparing(Declared::template))
                .map(route -> {
                    Matcher matcher = Pattern.compile(route.regex()).matcher(path);
                    assertThat(matcher.matches()).isTrue();
                    return route.template()
                            + IntStream.rangeClosed(1, matcher.groupCount())
                                    .mapToObj(matcher::group)
                                    .toList();
                })
                .orElse(matching.isEmpty() ? "404" : "405");
    }
}
