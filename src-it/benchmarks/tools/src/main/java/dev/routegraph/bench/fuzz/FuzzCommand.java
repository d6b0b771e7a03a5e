package dev.routegraph.bench.fuzz;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.routegraph.bench.support.Build;
import dev.routegraph.bench.support.Programs;
import dev.routegraph.bench.support.Table;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Runs Jazzer on each target, in a JVM of its own. Run once, by one thread. */
@Command(name = "fuzz", description = "Arbitrary bytes for each parser, with Jazzer.")
public final class FuzzCommand implements Callable<Integer> {
    /** A run that tried fewer has shown nothing. */
    private static final int FEWEST_INPUTS = 100;

    private static final Pattern RUNS = Pattern.compile("number_of_executed_units: (\\d+)");
    private static final Pattern EDGES = Pattern.compile(" cov: (\\d+)");
    private static final Pattern FINDING = Pattern.compile("== Java Exception.*|Test unit written to .*");

    @Option(names = "--works", split = ",", paramLabel = "NAME", description = "Which targets run.")
    List<Target> targets = List.of(Target.values());

    @Option(names = "--seconds", paramLabel = "N", description = "Seconds for each target.")
    int seconds = 20;

    @Option(names = "--jvm", paramLabel = "FLAG", description = "A further flag for Jazzer's JVM. Repeatable.")
    List<String> jvmFlags = List.of();

    @Override
    public Integer call() throws IOException, InterruptedException {
        var table = new Table("Parser", "Inputs", "Edges covered", "Target", "Held");
        for (Target target : targets) {
            Path log = Build.newRunFolder("fuzz-" + target).resolve("output.log");
            int exit = Programs.start(new ProcessBuilder(command(target, log)).redirectOutput(log.toFile()))
                    .waitFor();
            String output = Files.readString(log, ISO_8859_1);
            long runs = number(RUNS, output);
            System.err.printf("%s: %,d inputs; the log is %s%n", target, runs, log);
            FINDING.matcher(output).results().forEach(line -> System.err.println("  " + line.group()));
            table.row(
                    target,
                    "%,d".formatted(runs),
                    "%,d".formatted(number(EDGES, output)),
                    "no 500, exception or hang",
                    table.held(exit == 0 && !FINDING.matcher(output).find() && runs >= FEWEST_INPUTS));
        }
        return table.print();
    }

    private List<String> command(Target target, Path log) throws IOException {
        List<String> command = new ArrayList<>(List.of(Build.jdkTool("java"), "-Xmx512m", "-XX:+UseSerialGC"));
        command.addAll(jvmFlags);
        command.addAll(List.of(
                "-XX:-OmitStackTraceInFastThrow",
                "-XX:+EnableDynamicAgentLoading",
                "--enable-native-access=ALL-UNNAMED",
                "-Dbench.home=" + Build.file("."),
                "-Dbench.target=" + target.name(),
                "-cp",
                System.getProperty("java.class.path"),
                "com.code_intelligence.jazzer.Jazzer",
                "--target_class=" + JazzerEntry.class.getName(),
                "--instrumentation_includes=dev.routegraph.**",
                "--custom_hook_includes=dev.routegraph.**",
                "--reproducer_path=" + log.getParent(),
                "-artifact_prefix=" + log.getParent() + "/",
                "-max_total_time=" + seconds,
                "--keep_going=5",
                "-timeout=10",
                "-print_final_stats=1"));
        if (target == Target.TEMPLATE) {
            // Here the input is the programmer's own regex.
            command.add("--disabled_hooks=com.code_intelligence.jazzer.sanitizers.RegexInjection");
        }
        command.add(corpus(target).toString());
        return command;
    }

    /** The seeds, beside what earlier runs have found worth keeping. */
    private static Path corpus(Target target) throws IOException {
        Path folder = Build.folder("fuzz/corpus/" + target);
        for (int i = 0; i < target.seeds().size(); i++) {
            Files.writeString(folder.resolve("seed-" + i), target.seeds().get(i), ISO_8859_1);
        }
        return folder;
    }

    private static long number(Pattern pattern, String output) {
        return pattern.matcher(output)
                .results()
                .mapToLong(found -> Long.parseLong(found.group(1)))
                .max()
                .orElse(0);
    }
}
