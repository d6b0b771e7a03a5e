package dev.routegraph.bench.load;

import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine.Option;

/** Which stand-alone servers run, and with what further flags. */
final class ServerOptions {
    @Option(names = "--servers", split = ",", paramLabel = "NAME", description = "Which servers run.")
    List<Server> servers = List.of(Server.values());

    @Option(names = "--jvm", paramLabel = "FLAG", description = "A further JVM flag for every server. Repeatable.")
    List<String> jvmFlags = List.of();

    @Option(names = "--routegraph-jvm", paramLabel = "FLAG", description = "Likewise, for RouteGraph alone.")
    List<String> routeGraphFlags = List.of();

    List<String> flags(Server server, List<String> base) {
        return Stream.of(base, jvmFlags, server == Server.ROUTEGRAPH ? routeGraphFlags : List.<String>of())
                .flatMap(List::stream)
                .toList();
    }
}
