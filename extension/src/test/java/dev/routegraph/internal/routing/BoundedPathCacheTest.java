package dev.routegraph.internal.routing;

import static dev.routegraph.Graph.path;
import static dev.routegraph.Graph.regex;
import static dev.routegraph.actions.Actions.status;
import static org.assertj.core.api.Assertions.assertThat;

import dev.routegraph.Endpoint;
import dev.routegraph.PathCache;
import dev.routegraph.fixture.App;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class BoundedPathCacheTest {
    private static final List<Endpoint> ENDPOINTS =
            path("/").get(status(200)).put(status(200)).endpoints("A");

    private static long fill(PathCache cache, int count, String prefix) {
        // Threads that race for a slot may lose it, which only a large count makes up for.
        IntStream numbers = count > 100 ? IntStream.range(0, count).parallel() : IntStream.range(0, count);
        numbers.forEach(i -> cache.put("GET", prefix + i, ENDPOINTS.get(i % 2)));
        return IntStream.range(0, count)
                .filter(i -> cache.get("GET", prefix + i)
                        .map(found -> assertThat(found).isSameAs(ENDPOINTS.get(i % 2)))
                        .isPresent())
                .count();
    }

    @Test
    void itKeepsAboutAsManyAsItsCapacityAndNoMore() {
        assertThat(fill(new BoundedPathCache(1000), 300, "/")).isBetween(290L, 300L);
        assertThat(fill(new BoundedPathCache(1000), 20_000, "/")).isBetween(950L, 1000L);
        assertThat(fill(new BoundedPathCache(1), 5, "/")).isEqualTo(1);
        assertThat(fill(new BoundedPathCache(0), 5, "/")).isZero();
    }

    @Test
    void aFullCacheTakesAPathOnlyWhenItComesAgain() {
        PathCache cache = new BoundedPathCache(1);
        cache.put("GET", "/hot", ENDPOINTS.get(0));
        assertThat(fill(cache, 100, "/once")).isZero();
        cache.put("GET", "/new", ENDPOINTS.get(0));
        assertThat(cache.get("GET", "/hot")).isPresent();
        cache.put("GET", "/new", ENDPOINTS.get(0));
        assertThat(cache.get("GET", "/new")).isPresent();
    }

    @Test
    void pathsThatComeAgainStayWithinTheBytesToo() {
        PathCache cache = new BoundedPathCache(100_000, 1_000_000);
        List<String> paths = IntStream.range(0, 5000)
                .mapToObj(i -> "/" + "x".repeat(1000) + i)
                .toList();
        paths.forEach(path -> List.of(1, 2).forEach(again -> cache.put("GET", path, ENDPOINTS.get(0))));
        assertThat(paths.stream()
                        .filter(path -> cache.get("GET", path).isPresent())
                        .count())
                .isBetween(100L, 500L);
    }

    @Test
    void longPathsCannotFillTheHeap() {
        assertThat(fill(new BoundedPathCache(100_000, 1_000_000), 5000, "/" + "x".repeat(1000)))
                .isBetween(100L, 500L);
    }

    @Test
    void onlyRegexMatchesAreCachedAndByMethod() {
        App app = App.of(path("/t/{id}").get(status(200)), regex("/r/.*").get(status(200)));
        Stream.of("/t/1", "/r/1", "/none").forEach(app::get);
        PathCache cache = app.engine.parts().cache();
        assertThat(Stream.of("/t/1", "/r/1", "/none")
                        .filter(path -> cache.get("GET", path).isPresent()))
                .containsExactly("/r/1");
        assertThat(app.send("PUT", "/r/1").status).isEqualTo(405);
    }
}
