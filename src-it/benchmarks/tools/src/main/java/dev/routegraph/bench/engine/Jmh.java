package dev.routegraph.bench.engine;

import dev.routegraph.bench.support.BenchFailure;
import dev.routegraph.bench.support.Build;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.Result;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import picocli.CommandLine.Option;

/** Runs one case of a benchmark in a JVM of its own, and holds JMH's options. */
final class Jmh {
    private static final int ITERATIONS = 5;
    private static final List<String> JVM_FLAGS = List.of("-Xms512m", "-Xmx512m", "-XX:+UseSerialGC");

    /** The median time of an operation over the iterations, and the mean of what it allocates. */
    record Cost(double nanos, double bytes) {}

    private @Nullable Path log;

    @Option(names = "--seconds", paramLabel = "N", description = "Seconds of measurement for each case.")
    double seconds;

    @Option(names = "--warm-up", paramLabel = "N", description = "Seconds of warm-up for each case.")
    double warmUp = 2.5;

    @Option(names = "--rounds", paramLabel = "N", description = "JVMs for each case.")
    int forks = 1;

    @Option(names = "--jvm", paramLabel = "FLAG", description = "A further flag for those JVMs. Repeatable.")
    List<String> jvmFlags = List.of();

    Jmh(double seconds) {
        this.seconds = seconds;
    }

    Cost average(Class<?> benchmark, int threads, Map<String, ?> parameters) throws IOException {
        return run(
                benchmark,
                parameters,
                new OptionsBuilder()
                        .mode(Mode.AverageTime)
                        .threads(threads)
                        .forks(forks)
                        .warmupIterations(ITERATIONS)
                        .warmupTime(iteration(warmUp))
                        .measurementIterations(ITERATIONS)
                        .measurementTime(iteration(seconds)));
    }

    /** The first call in each of at least three new JVMs. */
    Cost cold(Class<?> benchmark, Map<String, ?> parameters) throws IOException {
        return run(
                benchmark,
                parameters,
                new OptionsBuilder()
                        .mode(Mode.SingleShotTime)
                        .forks(Math.max(3, forks))
                        .warmupIterations(0)
                        .measurementIterations(1));
    }

    private Cost run(Class<?> benchmark, Map<String, ?> parameters, ChainedOptionsBuilder options) throws IOException {
        if (log == null) {
            log = Build.newRunFolder("jmh").resolve("output.log");
        }
        parameters.forEach((name, value) -> options.param(name, value.toString()));
        options.include(Pattern.quote(benchmark.getName()))
                .timeUnit(TimeUnit.NANOSECONDS)
                .addProfiler(GCProfiler.class)
                .jvmArgs(Stream.concat(JVM_FLAGS.stream(), jvmFlags.stream()).toArray(String[]::new))
                .shouldFailOnError(true)
                .output(log.toString());
        try {
            RunResult result = new Runner(options.build()).runSingle();
            Result<?> allocated =
                    Objects.requireNonNull(result.getSecondaryResults().get("gc.alloc.rate.norm"));
            var cost = new Cost(result.getPrimaryResult().getStatistics().getPercentile(50), allocated.getScore());
            System.err.printf(
                    "%s %s: %,.1f ns, %,.0f bytes%n",
                    benchmark.getSimpleName(), new TreeMap<>(parameters), cost.nanos(), cost.bytes());
            return cost;
        } catch (RunnerException e) {
            throw new BenchFailure(e.getMessage() + ". JMH's log is " + log);
        }
    }

    private static TimeValue iteration(double totalSeconds) {
        return TimeValue.milliseconds(Math.round(1000 * totalSeconds / ITERATIONS));
    }
}
