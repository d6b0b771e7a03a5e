package dev.routegraph.bench.load;

import dev.routegraph.bench.support.Programs;
import dev.routegraph.bench.support.ServerProcess;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The JIT compiler's threads in a server, as Linux sees them. */
final class JitThreads {
    private final ServerProcess server;

    JitThreads(ServerProcess server) {
        this.server = server;
    }

    /** How long they have run or waited for a core. Among many busy threads, a compiler mostly waits. */
    long busyNanos() throws IOException {
        long sum = 0;
        for (Path thread : threads()) {
            String[] times = read(thread.resolve("schedstat")).split(" ", -1);
            sum += times.length < 2 ? 0 : Long.parseLong(times[0]) + Long.parseLong(times[1]);
        }
        return sum;
    }

    void moveTo(String cores) throws IOException, InterruptedException {
        for (Path thread : threads()) {
            Programs.run(List.of("taskset", "-p", "-c", cores, String.valueOf(thread.getFileName())));
        }
    }

    private List<Path> threads() throws IOException {
        List<Path> found = new ArrayList<>();
        try (Stream<Path> all = Files.list(server.proc("task"))) {
            for (Path thread : all.toList()) {
                if (read(thread.resolve("comm")).contains("CompilerThre")) {
                    found.add(thread);
                }
            }
        }
        if (found.isEmpty()) {
            throw server.failure("has no HotSpot compiler threads, so the end of its warm-up cannot be told");
        }
        return found;
    }

    private static String read(Path file) {
        try {
            return Files.readString(file);
        } catch (IOException threadHasEnded) {
            return "";
        }
    }
}
