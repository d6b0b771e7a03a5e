package dev.routegraph.bench.load;

import dev.routegraph.bench.support.Series;
import dev.routegraph.bench.support.ServerProcess;
import dev.routegraph.bench.support.Table;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** RouteGraph's throughput beside its peers'. Run once, by one thread. */
@Command(name = "compare", description = "Throughput under wrk, beside the peers.")
public final class CompareCommand implements Callable<Integer> {
    static final List<String> JVM_FLAGS =
            List.of("-Xms512m", "-Xmx512m", "-XX:+UseSerialGC", "-XX:-UseDynamicNumberOfCompilerThreads");

    @Mixin
    ServerOptions options = new ServerOptions();

    @Mixin
    Rounds rounds = new Rounds(5, 5);

    @Override
    public Integer call() throws IOException, InterruptedException {
        List<Contestant> apps = new ArrayList<>();
        try {
            for (Server server : options.servers) {
                ServerProcess process = server.serve(rounds.wrk.serverCores, options.flags(server, JVM_FLAGS));
                apps.add(new Contestant(server.title(), process, ""));
            }
            rounds.run(apps);
        } finally {
            apps.forEach(app -> app.process().close());
        }
        return options.servers.contains(Server.ROUTEGRAPH) ? printRatios() : 0;
    }

    private int printRatios() {
        var table = new Table("Work", "RouteGraph over", "Median ratio", "Spread", "Target", "Held", "Aim", "Reached");
        for (Work work : rounds.works) {
            for (Server peer : options.servers) {
                if (peer == Server.ROUTEGRAPH) {
                    continue;
                }
                Series ratios = rounds.ratios(work, Server.ROUTEGRAPH.title(), peer.title());
                boolean warm = rounds.isWarm(Server.ROUTEGRAPH.title()) && rounds.isWarm(peer.title());
                Optional<Double> target = target(work, peer);
                Optional<Double> aim = aim(work, peer);
                table.row(
                        work,
                        peer.title(),
                        "%.3f".formatted(ratios.median()),
                        ratios.spread("%.2f"),
                        target.map(String::valueOf).orElse(""),
                        target.map(least -> table.held(ratios.median() >= least, warm))
                                .orElse(""),
                        aim.map(String::valueOf).orElse(""),
                        aim.filter(least -> warm)
                                .map(least -> ratios.median() >= least ? "yes" : "no")
                                .orElse(""));
            }
        }
        return table.print();
    }

    private static Optional<Double> target(Work work, Server peer) {
        return switch (peer) {
            case HELIDON -> Optional.of(work == Work.TABLE ? 1.2 : 0.95);
            case VERTX -> work == Work.TABLE ? Optional.of(1.1) : Optional.empty();
            case JAVALIN -> Optional.of(1.5);
            case SPRING -> Optional.of(2.0);
            case ROUTEGRAPH -> Optional.empty();
        };
    }

    private static Optional<Double> aim(Work work, Server peer) {
        if (work == Work.TABLE) {
            return peer == Server.HELIDON || peer == Server.VERTX ? Optional.of(1.5) : Optional.empty();
        }
        return peer == Server.VERTX ? Optional.of(1.0) : Optional.empty();
    }
}
