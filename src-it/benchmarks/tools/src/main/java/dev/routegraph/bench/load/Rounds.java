package dev.routegraph.bench.load;

import dev.routegraph.bench.support.Programs;
import dev.routegraph.bench.support.Series;
import dev.routegraph.bench.support.ServerProcess;
import dev.routegraph.bench.support.Table;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The method of every comparison: check, warm up, then time in interleaved rounds. */
final class Rounds {
    private static final double QUIET_JIT = 0.03;
    private static final int QUIET_SECONDS = 3;

    private record Entry(Work work, String title) {}

    private final Map<Entry, List<Wrk.Run>> runs = new LinkedHashMap<>();
    private final Set<String> stillCompiling = new HashSet<>();

    @Option(names = "--works", split = ",", paramLabel = "NAME", description = "Which works are timed.")
    List<Work> works = List.of(Work.values());

    @Option(names = "--rounds", paramLabel = "N", description = "Rounds.")
    int rounds;

    @Option(names = "--seconds", paramLabel = "N", description = "Seconds for each server and work in a round.")
    int seconds;

    @Option(names = "--warm-up", paramLabel = "N", description = "The most seconds of warm-up for each server.")
    int warmUpLimit = 90;

    @Option(names = "--jfr", description = "Profile the timed rounds with Flight Recorder.")
    boolean records;

    @Mixin
    Wrk wrk = new Wrk();

    Rounds(int rounds, int seconds) {
        this.rounds = rounds;
        this.seconds = seconds;
    }

    /** Measures apps that are running, and prints their figures. */
    void run(List<Contestant> apps) throws IOException, InterruptedException {
        List<ServerProcess> recorded =
                records ? apps.stream().map(Contestant::process).distinct().toList() : List.of();
        for (ServerProcess server : recorded) {
            // The first recording throws compiled code away, so it must start before the warm-up.
            server.jcmd("JFR.start name=warm-up settings=profile");
        }
        List<String> warmUps = new ArrayList<>();
        for (Contestant app : apps) {
            AnswerCheck.run(app, works);
            warmUps.add(app.title() + " " + warmUp(app));
        }
        for (ServerProcess server : recorded) {
            server.jcmd("JFR.start name=rounds settings=profile method-profiling=max");
        }
        for (int round = 0; round < rounds; round++) {
            timeRound(apps, round);
        }
        for (ServerProcess server : recorded) {
            Path file = server.folder().resolve("rounds.jfr");
            server.jcmd("JFR.stop name=rounds filename=\"" + file + "\"");
            System.err.println("Recorded " + file);
        }
        for (Contestant app : apps) {
            AnswerCheck.run(app, works);
        }
        System.out.printf(
                "%s %d connections, %d rounds of %d s. Warm-up: %s.%n",
                Programs.machine(), wrk.connections, rounds, seconds, String.join(", ", warmUps));
        printFigures();
    }

    /** The first app's throughput over the second's, round by round. */
    Series ratios(Work work, String title, String other) {
        return series(new Entry(work, title), Wrk.Run::perSecond)
                .over(series(new Entry(work, other), Wrk.Run::perSecond));
    }

    /** Whether a ratio with this app says anything. */
    boolean isWarm(String title) {
        return !stillCompiling.contains(title);
    }

    // All works in turn, as code that is compiled for one of them alone is thrown away when the next comes.
    private String warmUp(Contestant app) throws IOException, InterruptedException {
        var compilers = new JitThreads(app.process());
        // On the server's core they would get one share among up to 33 busy threads.
        compilers.moveTo(wrk.loadCores);
        int elapsed = 0;
        int quiet = 0;
        while (quiet < Math.max(QUIET_SECONDS, works.size()) && elapsed < warmUpLimit) {
            Work work = works.get(elapsed++ % works.size());
            Wrk.Run run = wrk.run(app, work, 1);
            quiet = run.perSecond() > 0 && run.jitShare() < QUIET_JIT ? quiet + 1 : 0;
            log("warm-up " + elapsed, app, work, run);
        }
        compilers.moveTo(wrk.serverCores);
        if (quiet < QUIET_SECONDS) {
            stillCompiling.add(app.title());
            return elapsed + " s (**cut short**)";
        }
        return elapsed + " s";
    }

    private void timeRound(List<Contestant> apps, int round) throws IOException, InterruptedException {
        List<Contestant> order = new ArrayList<>(apps);
        if (round % 2 == 1) {
            Collections.reverse(order);
        }
        for (Work work : works) {
            for (Contestant app : order) {
                Wrk.Run run = wrk.run(app, work, seconds);
                if (run.perSecond() == 0) {
                    throw app.process().failure("answered nothing in a timed run");
                }
                runs.computeIfAbsent(new Entry(work, app.title()), entry -> new ArrayList<>())
                        .add(run);
                log("round " + (round + 1), app, work, run);
            }
        }
    }

    private void printFigures() {
        var table = new Table("Work", "Server", "Requests/s", "Spread", "p99, ms", "CPU a request, µs", "CPU", "JIT");
        for (Entry entry : runs.keySet()) {
            Series rates = series(entry, Wrk.Run::perSecond);
            table.row(
                    entry.work(),
                    entry.title(),
                    "%,.0f".formatted(rates.median()),
                    rates.spread("%,.0f"),
                    "%.2f".formatted(median(entry, Wrk.Run::p99Millis)),
                    "%.1f".formatted(median(entry, run -> 1e6 * run.cpuShare() / run.perSecond())),
                    "%.0f%%".formatted(100 * median(entry, Wrk.Run::cpuShare)),
                    "%.0f%%".formatted(100 * median(entry, Wrk.Run::jitShare)));
        }
        table.print();
    }

    private double median(Entry entry, ToDoubleFunction<Wrk.Run> figure) {
        return series(entry, figure).median();
    }

    private Series series(Entry entry, ToDoubleFunction<Wrk.Run> figure) {
        return new Series(runs.getOrDefault(entry, List.of()).stream()
                .map(figure::applyAsDouble)
                .toList());
    }

    private static void log(String stage, Contestant app, Work work, Wrk.Run run) {
        System.err.printf(
                "%-11s %-13s %-6s %,9.0f/s  JIT %3.0f%%%n",
                stage, app.title(), work, run.perSecond(), 100 * run.jitShare());
    }
}
