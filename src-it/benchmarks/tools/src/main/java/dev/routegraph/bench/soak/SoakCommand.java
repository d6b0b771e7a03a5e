package dev.routegraph.bench.soak;

import com.example.work.Spec;
import dev.routegraph.bench.support.BenchFailure;
import dev.routegraph.bench.support.Build;
import dev.routegraph.bench.support.Programs;
import dev.routegraph.bench.support.ServerProcess;
import dev.routegraph.bench.support.Table;
import dev.routegraph.internal.support.Causes;
import java.io.IOException;
import java.net.http.HttpClient;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Runs the soak in phases, and looks at the idle server after each. Run once. */
@Command(name = "soak", description = "Mixed good and bad requests, with a watch on heap, descriptors and threads.")
public final class SoakCommand implements Callable<Integer> {
    private static final int FAULTS_SHOWN = 3;
    // Now and then the JDK's client gives an answer to its pool's watcher, which closes the connection (JDK-8357639).
    private static final String CLIENTS_RACE = "Unexpected cleanup triggered for non pooled connection";
    private static final Duration SETTLING = Duration.ofSeconds(2);

    // The path cache is small so that it is full after the first phase: it is bounded, but it grows until then.
    private static final List<String> JVM_FLAGS =
            List.of("-Xmx128m", "-XX:+UseSerialGC", "-XX:MarkSweepDeadRatio=0", "-Droutegraph.path-cache.size=200");

    private final AtomicLong requests = new AtomicLong();
    private final AtomicLong lostByClient = new AtomicLong();
    private final Set<Scenario> tried = ConcurrentHashMap.newKeySet();
    private final Map<Scenario, AtomicLong> faults = new ConcurrentHashMap<>();
    private final List<Footprint> footprints = new ArrayList<>();
    private final Table verdicts = new Table("Check", "After the first phase", "At the end", "Target", "Held");

    @Option(names = "--seconds", paramLabel = "N", description = "Seconds of load, in all.")
    int seconds = 600;

    @Option(names = "--rounds", paramLabel = "N", description = "Phases, two or more.")
    int phases = 10;

    @Option(names = "--connections", paramLabel = "N", description = "Clients at once.")
    int clients = 16;

    @Option(names = "--jvm", paramLabel = "FLAG", description = "A further JVM flag for the server. Repeatable.")
    List<String> jvmFlags = List.of();

    @Override
    public Integer call() throws IOException, InterruptedException {
        if (phases < 2) {
            throw new BenchFailure("--rounds is " + phases + ". It takes two phases or more to see growth.");
        }
        List<String> flags =
                Stream.concat(JVM_FLAGS.stream(), jvmFlags.stream()).toList();
        List<String> arguments = Build.routeGraphMain(Build.routeGraphApp("soak"));
        try (ServerProcess server =
                ServerProcess.start(Build.newRunFolder("soak"), ServerProcess.freePort(), null, flags, arguments)) {
            server.awaitAnswer(Spec.PLAIN_PATH);
            for (int phase = 1; phase <= phases; phase++) {
                load(server, Duration.ofSeconds(seconds).dividedBy(phases));
                Thread.sleep(SETTLING);
                footprints.add(Footprint.of(server));
                System.err.printf("phase %d: %,d requests, %s%n", phase, requests.get(), footprints.getLast());
            }
            System.err.println("The server's log is in " + server.folder());
        }
        System.out.printf(
                "%s %,d requests from %d clients in %d s.%n", Programs.machine(), requests.get(), clients, seconds);
        return judge();
    }

    private void load(ServerProcess server, Duration length) {
        long end = System.nanoTime() + length.toNanos();
        try (HttpClient client = HttpClient.newBuilder()
                        .version(HttpClient.Version.HTTP_1_1)
                        .build();
                ExecutorService threads = Executors.newFixedThreadPool(clients)) {
            for (int i = 0; i < clients; i++) {
                threads.execute(() -> {
                    while (System.nanoTime() < end && server.isAlive()) {
                        attempt(Scenario.random(), new Visit(client, server, requests.incrementAndGet()));
                    }
                });
            }
        }
    }

    private void attempt(Scenario scenario, Visit visit) {
        tried.add(scenario);
        try {
            scenario.run(visit);
        } catch (IOException | InterruptedException | RuntimeException e) {
            if (Causes.of(e).stream().anyMatch(cause -> CLIENTS_RACE.equals(cause.getMessage()))) {
                lostByClient.incrementAndGet();
            } else if (faults.computeIfAbsent(scenario, key -> new AtomicLong()).incrementAndGet() <= FAULTS_SHOWN) {
                System.err.println(scenario + ": " + Causes.of(e));
            }
        }
    }

    private int judge() {
        int kinds = Scenario.values().length;
        verdicts.row("Kinds of request tried", "", tried.size(), kinds, verdicts.held(tried.size() == kinds));
        Object wrong = faults.isEmpty() ? 0 : new TreeMap<>(faults);
        verdicts.row("Answers wrong, missing or another's", "", wrong, 0, verdicts.held(faults.isEmpty()));
        verdicts.row("Answers lost in the JDK client's pool", "", lostByClient.get());
        flat("Heap after GC, KiB", Footprint::heapKib, 2048);
        flat("Descriptors", Footprint::descriptors, 4);
        flat("Threads", Footprint::threads, 8);
        flat("Virtual threads", Footprint::virtualThreads, 8);
        none("Request-scoped beans alive", Footprint::visitors);
        none("Temporary files", Footprint::tempFiles);
        return verdicts.print();
    }

    private void flat(String name, ToLongFunction<Footprint> figure, long slack) {
        long first = figure.applyAsLong(footprints.getFirst());
        long last = figure.applyAsLong(footprints.getLast());
        verdicts.row(name, first, last, "grows by at most " + slack, verdicts.held(last - first <= slack));
    }

    private void none(String name, ToLongFunction<Footprint> figure) {
        long last = figure.applyAsLong(footprints.getLast());
        verdicts.row(name, figure.applyAsLong(footprints.getFirst()), last, 0, verdicts.held(last == 0));
    }
}
