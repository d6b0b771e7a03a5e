package dev.routegraph.bench.load;

import dev.routegraph.bench.support.Programs;
import dev.routegraph.bench.support.ServerProcess;
import dev.routegraph.bench.support.Table;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Reads each server's resident memory under the load of the comparison. Run once, by one thread. */
@Command(name = "memory", description = "Resident memory under load, beside the peers.")
public final class MemoryCommand implements Callable<Integer> {
    /** The heap starts small, or else the figure would only show how much of it the JVM has touched. */
    static final List<String> JVM_FLAGS = List.of("-Xms16m", "-Xmx256m", "-XX:+UseSerialGC");

    @Mixin
    ServerOptions options = new ServerOptions();

    @Option(names = "--works", split = ",", paramLabel = "NAME", description = "Which works make the load.")
    List<Work> works = List.of(Work.values());

    @Option(names = "--seconds", paramLabel = "N", description = "Seconds for each server and work.")
    int seconds = 3;

    @Mixin
    Wrk wrk = new Wrk();

    @Override
    public Integer call() throws IOException, InterruptedException {
        var table = new Table("Server", "Resident after start, MiB", "Peak under load, MiB", "Threads");
        for (Server server : options.servers) {
            try (ServerProcess process = server.serve(wrk.serverCores, options.flags(server, JVM_FLAGS))) {
                var app = new Contestant(server.title(), process, "");
                long idle = process.status("VmRSS");
                AnswerCheck.run(app, works);
                for (Work work : works) {
                    wrk.run(app, work, seconds);
                }
                table.row(server.title(), idle / 1024, process.status("VmHWM") / 1024, process.status("Threads"));
            }
        }
        System.out.printf("%s %s, %d s a work.%n", Programs.machine(), String.join(" ", JVM_FLAGS), seconds);
        return table.print();
    }
}
