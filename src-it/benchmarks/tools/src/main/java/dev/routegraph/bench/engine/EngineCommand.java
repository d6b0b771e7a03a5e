package dev.routegraph.bench.engine;

import dev.routegraph.bench.engine.CacheBenchmark.Traffic;
import dev.routegraph.bench.engine.FlowBenchmark.Addition;
import dev.routegraph.bench.engine.Jmh.Cost;
import dev.routegraph.bench.support.Programs;
import dev.routegraph.bench.support.Table;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Holds the engine's own costs to their targets. Run once, by one thread. */
@Command(name = "engine", description = "Time and allocation of the engine alone, with JMH.")
public final class EngineCommand implements Callable<Integer> {
    private static final int PAIRS = 3;

    enum Work {
        MATCH,
        FLOW,
        CACHE,
        CHECKS
    }

    private final Table table = new Table("Case", "Threads", "Time", "Bytes", "Ratio", "Target", "Held");

    @Option(names = "--works", split = ",", paramLabel = "NAME", description = "Which benchmarks run.")
    List<Work> works = List.of(Work.values());

    @Option(names = "--threads", split = ",", paramLabel = "N", description = "The numbers of threads to try.")
    List<Integer> threadCounts = List.of(1, Math.max(2, Runtime.getRuntime().availableProcessors()));

    @Mixin
    Jmh jmh = new Jmh(2);

    @Override
    public Integer call() throws IOException {
        for (int threads : threadCounts) {
            if (works.contains(Work.MATCH)) {
                match(threads);
            }
            if (works.contains(Work.FLOW)) {
                flow(threads);
            }
            if (works.contains(Work.CACHE)) {
                cache(threads);
            }
        }
        if (works.contains(Work.CHECKS)) {
            checks(ChecksBenchmark.Size.MANY_ROUTES, "%,d routes".formatted(ChecksBenchmark.ROUTES));
            checks(ChecksBenchmark.Size.MANY_WAYS, "a flow with 2^" + ChecksBenchmark.FORKS_IN_THE_WAY + " ways");
        }
        System.out.println(Programs.machine());
        return table.print();
    }

    private void match(int threads) throws IOException {
        Cost few = jmh.average(MatchBenchmark.class, threads, Map.of("routes", 100));
        Cost many = jmh.average(MatchBenchmark.class, threads, Map.of("routes", 10_000));
        double ratio = many.nanos() / few.nanos();
        row("A match among 100 routes", threads, few, "", "under 200 ns", table.held(few.nanos() < 200));
        row(
                "A match among 10,000 routes",
                threads,
                many,
                "%.2f".formatted(ratio),
                "under 200 ns, at most 1.5 times",
                table.held(many.nanos() < 200 && ratio <= 1.5));
    }

    private void flow(int threads) throws IOException {
        Cost plain = jmh.average(FlowBenchmark.class, threads, Map.of("addition", Addition.NOTHING));
        row("A plain request", threads, plain, "", "under 500 bytes", table.held(plain.bytes() < 500));
        Cost calls = jmh.average(BareCallBenchmark.class, threads, Map.of());
        row(
                "A bare call of one of four classes, with no engine",
                threads,
                new Cost(calls.nanos() / FlowBenchmark.FURTHER, 0),
                "",
                "",
                "");
        for (Addition addition : Addition.values()) {
            if (addition == Addition.NOTHING) {
                continue;
            }
            Cost all = jmh.average(FlowBenchmark.class, threads, Map.of("addition", addition));
            var each = new Cost(
                    (all.nanos() - plain.nanos()) / FlowBenchmark.FURTHER,
                    (all.bytes() - plain.bytes()) / FlowBenchmark.FURTHER);
            // The smallest object has 16 bytes. Less is what escape analysis saves in one of the two JVMs alone.
            boolean held = each.nanos() < 10 && each.bytes() < 4;
            row("Each further " + words(addition), threads, each, "", "under 10 ns, no object", table.held(held));
        }
    }

    private record Pair(Cost off, Cost on) {
        double ratio() {
            return on.nanos() / off.nanos();
        }
    }

    private void cache(int threads) throws IOException {
        for (Traffic traffic : Traffic.values()) {
            // The machine's speed drifts by more than the target allows, so the two take turns.
            List<Pair> pairs = new ArrayList<>();
            for (int i = 0; i < PAIRS; i++) {
                pairs.add(new Pair(
                        jmh.average(CacheBenchmark.class, threads, Map.of("traffic", traffic, "cached", false)),
                        jmh.average(CacheBenchmark.class, threads, Map.of("traffic", traffic, "cached", true))));
            }
            pairs.sort(Comparator.comparingDouble(Pair::ratio));
            Pair median = pairs.get(PAIRS / 2);
            Cost off = median.off();
            Cost on = median.on();
            double ratio = median.ratio();
            boolean mustGain = traffic == Traffic.REGEX_REPEATED;
            String name = "200 " + words(traffic).replace(" ", " routes, ") + " paths, ";
            row(name + "no cache", threads, off, "", "", "");
            row(
                    name + "default cache",
                    threads,
                    on,
                    "%.2f".formatted(ratio),
                    mustGain ? "at most a third" : "at most 1.1 times",
                    table.held(ratio <= (mustGain ? 1.0 / 3 : 1.1)));
        }
    }

    private void checks(ChecksBenchmark.Size size, String name) throws IOException {
        Cost cost = jmh.cold(ChecksBenchmark.class, Map.of("size", size));
        table.row(
                "Compiling and checking " + name + ", in a new JVM",
                1,
                "%,.0f ms".formatted(cost.nanos() / 1e6),
                "%,.0f".formatted(cost.bytes()),
                "",
                "under 1 s",
                table.held(cost.nanos() < 1e9));
    }

    private void row(String name, int threads, Cost cost, String ratio, String target, String held) {
        table.row(
                name,
                threads,
                "%,.1f ns".formatted(cost.nanos()),
                "%,d".formatted(Math.round(cost.bytes())),
                ratio,
                target,
                held);
    }

    private static String words(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }
}
