package dev.routegraph.bench.support;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Starts other programs, none of which outlives the tool. Thread-safe. */
public final class Programs {
    static {
        Runtime.getRuntime()
                .addShutdownHook(new Thread(
                        () -> ProcessHandle.current().descendants().forEach(ProcessHandle::destroyForcibly)));
    }

    private Programs() {}

    /** Starts a program whose standard error joins its output. */
    public static Process start(ProcessBuilder program) {
        try {
            return program.redirectErrorStream(true).start();
        } catch (IOException e) {
            throw new BenchFailure(e.getMessage() + ". The tools need Linux, with wrk and taskset on the PATH.");
        }
    }

    /** Runs a program to its end, which must be a good one, and gives its output. */
    public static String run(List<String> command) throws IOException, InterruptedException {
        Process process = start(new ProcessBuilder(command));
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        if (process.waitFor() != 0) {
            throw new BenchFailure(String.join(" ", command) + " failed:\n" + output);
        }
        return output;
    }

    /** The line that goes above a table, since figures mean little without it. */
    public static String machine() throws IOException {
        String processor = Files.readAllLines(Path.of("/proc/cpuinfo")).stream()
                .filter(line -> line.startsWith("model name"))
                .map(line -> line.substring(line.indexOf(':') + 1).strip())
                .findFirst()
                .orElse(System.getProperty("os.arch"));
        return "%s, %d cores, Linux %s, Java %s."
                .formatted(
                        processor,
                        Runtime.getRuntime().availableProcessors(),
                        System.getProperty("os.version"),
                        Runtime.version());
    }
}
