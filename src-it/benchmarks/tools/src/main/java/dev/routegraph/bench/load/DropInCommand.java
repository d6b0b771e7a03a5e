package dev.routegraph.bench.load;

import com.example.work.Spec;
import dev.routegraph.bench.support.Build;
import dev.routegraph.bench.support.Series;
import dev.routegraph.bench.support.ServerProcess;
import dev.routegraph.bench.support.Table;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** RouteGraph's jar in a WAR, against JAX-RS in another WAR on the same server. Run once, by one thread. */
@Command(name = "drop-in", description = "Throughput in a WAR, beside JAX-RS on the same Payara Micro.")
public final class DropInCommand implements Callable<Integer> {
    private static final double TARGET = 1.5;
    private static final String JAX_RS = "JAX-RS";

    // By default Payara listens on every address, its database opens a port, and it closes a connection after 256
    // requests.
    private static final String PREBOOT = """
            set configs.config.server-config.network-config.network-listeners.network-listener.http-listener.address=127.0.0.1
            set configs.config.server-config.network-config.network-listeners.network-listener.https-listener.address=127.0.0.1
            set resources.jdbc-connection-pool.H2Pool.property.URL=jdbc:h2:mem:default;DB_CLOSE_DELAY=-1
            set configs.config.server-config.network-config.protocols.protocol.http-listener.http.max-connections=-1
            """;

    @Mixin
    Rounds rounds = new Rounds(5, 2);

    @Option(names = "--jvm", paramLabel = "FLAG", description = "A further JVM flag for Payara. Repeatable.")
    List<String> jvmFlags = List.of();

    @Override
    public Integer call() throws IOException, InterruptedException {
        try (ServerProcess payara = startPayara()) {
            List<Contestant> apps = List.of(
                    new Contestant(Server.ROUTEGRAPH.title(), payara, "/graph"),
                    new Contestant(JAX_RS, payara, "/jaxrs"));
            for (Contestant app : apps) {
                payara.awaitAnswer(app.contextPath() + Spec.PLAIN_PATH);
            }
            rounds.run(apps);
        }
        boolean warm = rounds.isWarm(Server.ROUTEGRAPH.title()) && rounds.isWarm(JAX_RS);
        var table = new Table("Work", "RouteGraph over JAX-RS, median", "Spread", "Target", "Held");
        for (Work work : rounds.works) {
            Series ratios = rounds.ratios(work, Server.ROUTEGRAPH.title(), JAX_RS);
            table.row(
                    work,
                    "%.3f".formatted(ratios.median()),
                    ratios.spread("%.2f"),
                    TARGET,
                    table.held(ratios.median() >= TARGET, warm));
        }
        return table.print();
    }

    private ServerProcess startPayara() throws IOException {
        Path folder = Build.newRunFolder("payara");
        int port = ServerProcess.freePort();
        List<Path> dropIn = Build.routeGraphApp("works").stream()
                .filter(jar -> String.valueOf(jar.getFileName()).matches("routegraph-(bench|extension)-.*"))
                .toList();
        List<String> arguments = new ArrayList<>(
                List.of("-jar", Build.file("tools/target/payara-micro.jar").toString()));
        arguments.addAll(List.of("--nohazelcast", "--disablephonehome", "--port", Integer.toString(port)));
        Path preboot = Files.writeString(folder.resolve("preboot.txt"), PREBOOT);
        arguments.addAll(List.of("--prebootcommandfile", preboot.toString()));
        arguments.addAll(List.of("--deploy", war(folder.resolve("graph.war"), dropIn)));
        arguments.addAll(List.of("--deploy", war(folder.resolve("jaxrs.war"), Build.classPath("jaxrs"))));
        List<String> flags = Stream.concat(CompareCommand.JVM_FLAGS.stream(), jvmFlags.stream())
                .toList();
        return ServerProcess.start(folder, port, rounds.wrk.serverCores, flags, arguments);
    }

    private static String war(Path file, List<Path> jars) throws IOException {
        try (var zip = new ZipOutputStream(Files.newOutputStream(file))) {
            zip.putNextEntry(new ZipEntry("WEB-INF/"));
            zip.putNextEntry(new ZipEntry("WEB-INF/lib/"));
            for (Path jar : jars) {
                zip.putNextEntry(new ZipEntry("WEB-INF/lib/" + jar.getFileName()));
                Files.copy(jar, zip);
            }
        }
        return file.toString();
    }
}
