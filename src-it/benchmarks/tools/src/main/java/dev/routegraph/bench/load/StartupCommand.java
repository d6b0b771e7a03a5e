package dev.routegraph.bench.load;

import com.example.work.Spec;
import dev.routegraph.bench.support.Programs;
import dev.routegraph.bench.support.Series;
import dev.routegraph.bench.support.ServerProcess;
import dev.routegraph.bench.support.Table;
import java.io.IOException;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Times a one-route app from its launch to its first answer. Run once, by one thread. */
@Command(name = "startup", description = "Time to the first answer of a one-route app, beside the peers.")
public final class StartupCommand implements Callable<Integer> {
    private static final double TARGET = 2;

    @Mixin
    ServerOptions options = new ServerOptions();

    @Option(names = "--rounds", paramLabel = "N", description = "Launches of each server.")
    int rounds = 5;

    @Option(names = "--server-cores", paramLabel = "LIST", description = "Cores for taskset, in place of all.")
    @Nullable
    String cores;

    @Override
    public Integer call() throws IOException, InterruptedException {
        Map<Server, List<Double>> millis = new EnumMap<>(Server.class);
        for (int round = 0; round < rounds; round++) {
            for (Server server : options.servers) {
                millis.computeIfAbsent(server, key -> new ArrayList<>()).add(launch(server));
            }
        }
        System.out.printf("%s %d rounds.%n", Programs.machine(), rounds);
        var table = new Table("Server", "First answer, ms", "Spread", "Over bare Helidon", "Target", "Held");
        List<Double> helidon = millis.get(Server.HELIDON);
        millis.forEach((server, values) -> {
            var times = new Series(values);
            List<Object> row =
                    new ArrayList<>(List.of(server.title(), "%,.0f".formatted(times.median()), times.spread("%,.0f")));
            if (helidon != null) {
                double ratio = times.over(new Series(helidon)).median();
                row.add("%.2f".formatted(ratio));
                if (server == Server.ROUTEGRAPH) {
                    row.addAll(List.of("at most " + TARGET, table.held(ratio <= TARGET)));
                }
            }
            table.row(row.toArray());
        });
        return table.print();
    }

    private double launch(Server server) throws IOException, InterruptedException {
        List<String> arguments = server.arguments(true);
        long start = System.nanoTime();
        try (ServerProcess process = server.start(cores, options.flags(server, MemoryCommand.JVM_FLAGS), arguments)) {
            process.awaitAnswer(Spec.PLAIN_PATH);
            double millis = (System.nanoTime() - start) / 1e6;
            System.err.printf("%-13s %,6.0f ms%n", server.title(), millis);
            return millis;
        }
    }
}
