package dev.routegraph.bench.load;

import dev.routegraph.bench.support.Programs;
import dev.routegraph.bench.support.ServerProcess;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine.Option;

/** Runs wrk on its core, and holds the options of the load. */
final class Wrk {
    private static final String REPORT = """
            function done(summary, latency)
              local e = summary.errors
              print(string.format('RESULT %d %d %d %d %d', summary.requests, summary.duration,
                latency:percentile(99), e.status, e.connect + e.read + e.write + e.timeout))
            end
            """;
    private static final Pattern RESULT = Pattern.compile("RESULT (\\d+) (\\d+) (\\d+) (\\d+) (\\d+)");

    /** One run. The shares are of its wall-clock time. */
    record Run(double perSecond, double p99Millis, double cpuShare, double jitShare) {}

    @Option(names = "--connections", paramLabel = "N", description = "wrk's connections.")
    int connections = 32;

    @Option(names = "--server-cores", paramLabel = "LIST", description = "The servers' cores, for taskset.")
    String serverCores = "0";

    @Option(names = "--load-cores", paramLabel = "LIST", description = "wrk's core.")
    String loadCores = "1";

    Run run(Contestant app, Work work, int seconds) throws IOException, InterruptedException {
        return run(app.process(), work.script(app.contextPath()), seconds);
    }

    /** Fails if any request did. */
    Run run(ServerProcess server, String script, int seconds) throws IOException, InterruptedException {
        Path file = Files.writeString(server.folder().resolve("load.lua"), script + REPORT);
        var compilers = new JitThreads(server);
        long jitBefore = compilers.busyNanos();
        Duration cpuBefore = server.cpuTime();
        List<String> command = new ArrayList<>(List.of("taskset", "-c", loadCores, "wrk", "--timeout", "60s"));
        command.addAll(List.of("-t1", "-c" + connections, "-d" + seconds + "s"));
        command.addAll(List.of("-s", file.toString(), server.uri("/").toString()));
        String output = Programs.run(command);
        Duration cpu = server.cpuTime().minus(cpuBefore);
        Matcher result = RESULT.matcher(output);
        if (!result.find() || !result.group(4).equals("0") || !result.group(5).equals("0")) {
            throw server.failure("failed requests under load:\n" + output);
        }
        double nanos = 1e3 * Long.parseLong(result.group(2));
        return new Run(
                1e9 * Long.parseLong(result.group(1)) / nanos,
                Long.parseLong(result.group(3)) / 1e3,
                cpu.toNanos() / nanos,
                (compilers.busyNanos() - jitBefore) / nanos);
    }
}
