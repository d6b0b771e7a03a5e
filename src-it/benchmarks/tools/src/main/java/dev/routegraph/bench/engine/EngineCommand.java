package dev.routegraph.bench.engine;

import dev.routegraph.bench.engine.CacheBenchmark.Traffic;
import dev.routegraph.bench.engine.FlowBenchmark.Addition;
import dev.routegraph.bench.engine.Jmh.Comparison;
import dev.routegraph.bench.engine.Jmh.Cost;
import dev.routegraph.bench.support.Programs;
import dev.routegraph.bench.support.Series;
import dev.routegraph.bench.support.Table;
import java.io.IOException;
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
        Comparison same = jmh.compare(MatchBenchmark.class, threads, Map.of("paths", MatchBenchmark.FEW));
        row(
                "A match among 100 routes",
                threads,
                same.base(),
                "",
                "under 200 ns",
                table.held(same.base().nanos() < 200));
        row(
                "A match among 10,000 routes, of which 100 are asked for",
                threads,
                same.other(),
                describe(same.ratios()),
                "under 200 ns, at most 1.5 times",
                table.held(same.other().nanos() < 200 && same.ratios().median() <= 1.5));
        // This adds the processor's cache misses to the search, and has no target.
        Comparison all = jmh.compare(MatchBenchmark.class, threads, Map.of("paths", MatchBenchmark.MANY));
        row("A match among 10,000 routes, all asked for", threads, all.other(), describe(all.ratios()), "", "");
    }

    private void flow(int threads) throws IOException {
        for (Addition addition : Addition.values()) {
            // Every route must run often enough to be joined, and then be compiled.
            int warmUps = addition.routes == 1 ? 1 : 10;
            Comparison both = jmh.compare(FlowBenchmark.class, threads, Map.of("addition", addition), warmUps);
            if (addition == Addition.STEP) {
                row("A plain request", threads, both.base(), "", "under 500 bytes", table.held(both.baseBytes() < 500));
            }
            Cost each = both.each(addition.count);
            row(
                    "Each further %s: %d on %d route%s"
                            .formatted(
                                    words(addition), addition.count, addition.routes, addition.routes == 1 ? "" : "s"),
                    threads,
                    each,
                    "",
                    "under 10 ns, no bytes",
                    table.held(each.nanos() < 10 && Math.round(each.bytes()) <= 0));
        }
        Cost calls = jmh.average(BareCallBenchmark.class, threads, Map.of());
        row(
                "A call of one of four classes, in a bare loop",
                threads,
                new Cost(calls.nanos() / FlowBenchmark.FURTHER, 0),
                "",
                "",
                "");
    }

    private void cache(int threads) throws IOException {
        for (Traffic traffic : Traffic.values()) {
            Comparison both = jmh.compare(CacheBenchmark.class, threads, Map.of("traffic", traffic));
            boolean mustGain = traffic == Traffic.REGEX_REPEATED;
            String name = "200 " + words(traffic).replace(" ", " routes, ") + " paths, ";
            row(name + "no cache", threads, both.base(), "", "", "");
            row(
                    name + "default cache",
                    threads,
                    both.other(),
                    describe(both.ratios()),
                    mustGain ? "at most a third" : "at most 1.1 times",
                    table.held(both.ratios().median() <= (mustGain ? 1.0 / 3 : 1.1)));
        }
    }

    private static String describe(Series ratios) {
        return "%.2f (%s)".formatted(ratios.median(), ratios.quartiles("%.2f"));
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
