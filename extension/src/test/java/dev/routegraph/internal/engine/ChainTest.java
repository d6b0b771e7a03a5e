package dev.routegraph.internal.engine;

import static dev.routegraph.Flow.step;
import static dev.routegraph.Graph.path;
import static org.assertj.core.api.Assertions.assertThat;

import dev.routegraph.Action;
import dev.routegraph.Flow;
import dev.routegraph.Graph;
import dev.routegraph.Hook;
import dev.routegraph.Middleware;
import dev.routegraph.StatusException;
import dev.routegraph.Verdict;
import dev.routegraph.fixture.App;
import dev.routegraph.fixture.Call;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

/** A chain that has been joined into method handles must answer as its loop did. */
class ChainTest {
    private static final int NEVER = 0;
    private static final int AT_ONCE = 1;

    /** Steps that note their names, and misbehave when the request's query names them. */
    private static final class Cast {
        final List<String> way = new ArrayList<>();
        final List<String> names = new ArrayList<>();

        Action action() {
            String name = "s" + names.size();
            names.add(name);
            return (request, response) -> {
                way.add(name + " after " + response.status());
                response.addHeader("X-Step", name).header("ETag", name).text(name);
                String order = request.query().first(name).orElse("200");
                return switch (order) {
                    case "exception" -> throw new IOException(name);
                    case "error" -> throw new StackOverflowError(name);
                    case "refusal" -> throw StatusException.conflict(name);
                    default -> Integer.parseInt(order);
                };
            };
        }

        Hook hook() {
            Action action = action();
            return (request, response) -> {
                int status = action.process(request, response);
                return status == 200 ? Verdict.proceed() : Verdict.stop(status);
            };
        }

        Middleware middleware() {
            Action action = action();
            return (request, response, next) -> {
                int status = action.process(request, response);
                return status == 200 ? next.process(request, response) : status;
            };
        }
    }

    @Property(seed = "1", tries = 60)
    void joinedChainsAnswerAsLoopsDo(@ForAll long seed, @ForAll @IntRange(min = 1, max = 20) int longest) {
        Random random = new Random(seed);
        Cast cast = new Cast();
        App app = App.built(parts -> {
            IntStream.range(0, random.nextInt(longest)).forEach(i -> parts.initializeHook("I" + i, cast.hook()));
            IntStream.range(0, random.nextInt(longest)).forEach(i -> parts.finalizeHook("F" + i, cast.hook()));
            parts.graph("A", graph(cast, random, longest));
        });
        Engine looping = engine(app, NEVER, Chain.MOST_HANDLES);
        Engine joined = engine(app, AT_ONCE, Chain.MOST_HANDLES);
        List<String> orders = List.of("200", "202", "404", "7", "exception", "error", "refusal");
        for (int i = 0; i < 30; i++) {
            String target = "/?" + pick(cast.names, random) + "=" + pick(orders, random) + "&"
                    + pick(cast.names, random) + "=" + pick(orders, random);
            assertThat(outcome(joined, target, cast, app)).as(target).isEqualTo(outcome(looping, target, cast, app));
        }
    }

    private static Graph graph(Cast cast, Random random, int longest) {
        Graph graph = path("/");
        for (int i = random.nextInt(longest); i > 0; i--) {
            graph = random.nextInt(8) == 0 ? graph.use(cast.middleware()) : graph.hook(cast.hook());
        }
        Flow flow = step("first", cast.action());
        for (int i = random.nextInt(longest); i > 0; i--) {
            flow = flow.then(
                    switch (random.nextInt(12)) {
                        case 0 -> step("maps " + i, cast.action()).mapStatus(200, 202);
                        case 1 -> step("recovers " + i, cast.action()).onError(cast.action());
                        default -> step("plain " + i, cast.action());
                    });
        }
        return graph.get(
                random.nextBoolean()
                        ? flow
                        : flow.then(step("turns", cast.action()).on(200, cast.action())));
    }

    private static String pick(List<String> choices, Random random) {
        return choices.get(random.nextInt(choices.size()));
    }

    private static List<Object> outcome(Engine engine, String target, Cast cast, App app) {
        cast.way.clear();
        app.log.clear();
        Call call = new Call("GET", target).with("X-Request-Id", "same");
        engine.handle(call);
        return List.of(
                call.status,
                call.sentHeaders,
                call.text(),
                List.copyOf(cast.way),
                app.log.stream().map(App.Line::message).toList());
    }

    @Test
    void aBusyRouteIsJoinedWhileOtherThreadsAreInIt() throws Exception {
        App app = App.of(telling("/", 3));
        assertThat(isJoined(app.engine, "/")).isFalse();
        // Threads may lose each other's counts, but never as many as one thread makes.
        Callable<Long> client = () -> IntStream.range(0, Chain.RUNS_BEFORE_JOINING)
                .filter(i -> app.get("/").status == 204)
                .count();
        ExecutorService threads = Executors.newFixedThreadPool(3);
        try {
            for (Future<Long> answered : threads.invokeAll(List.of(client, client, client))) {
                assertThat(answered.get()).isEqualTo(Chain.RUNS_BEFORE_JOINING);
            }
        } finally {
            threads.shutdownNow();
        }
        client.call();
        assertThat(isJoined(app.engine, "/")).isTrue();
    }

    @Test
    void chainsShareTheBoundOnHandles() {
        App app = App.of(
                telling("/alone", 0),
                telling("/two", Chain.LINKS_IN_A_HANDLE),
                telling("/two-more", Chain.LINKS_IN_A_HANDLE),
                telling("/one", 1),
                telling("/one-more", 1));
        Engine engine = engine(app, AT_ONCE, 3);
        List<String> paths = List.of("/alone", "/two", "/two-more", "/one", "/one-more");
        paths.forEach(path -> engine.handle(new Call("GET", path)));
        assertThat(paths).filteredOn(path -> isJoined(engine, path)).containsExactly("/two", "/one");
    }

    @Test
    void aJoinedChainIsStillTraced() {
        Engine engine = engine(App.of(telling("/", 2)), AT_ONCE, 1);
        engine.handle(new Call("GET", "/"));
        assertThat(isJoined(engine, "/")).isTrue();
        assertThat(engine.handleTraced(new Call("GET", "/")).trace())
                .extracting(visit -> visit.step().name() + " " + visit.status())
                .containsExactly("0 200", "1 200", "tell 204");
    }

    private static Engine engine(App app, int runsBeforeJoining, int mostHandles) {
        return new Engine(app.engine.parts(), new Chain.Maker(runsBeforeJoining, mostHandles));
    }

    /** A route whose last step, if asked, tells how it was called. */
    private static Graph telling(String path, int earlierSteps) {
        Flow flow = step("tell", (request, response) -> request.rawQuery().isPresent() && isInAHandle() ? 202 : 204);
        for (int i = earlierSteps - 1; i >= 0; i--) {
            flow = step(Integer.toString(i), (request, response) -> 200).then(flow);
        }
        return path(path).get(flow);
    }

    private static boolean isInAHandle() {
        return StackWalker.getInstance()
                .walk(frames -> frames.anyMatch(frame -> frame.getMethodName().equals("runJoined")));
    }

    private static boolean isJoined(Engine engine, String path) {
        Call call = new Call("GET", path + "?tell");
        engine.handle(call);
        return call.status == 202;
    }
}
