package dev.routegraph.bench.soak;

import dev.routegraph.bench.support.ServerProcess;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What an idle server holds on to, after a full garbage collection. */
record Footprint(long heapKib, long descriptors, long threads, long virtualThreads, long visitors, long tempFiles) {
    private static final Pattern TOTAL = Pattern.compile("Total\\s+\\d+\\s+(\\d+)");

    static Footprint of(ServerProcess server) throws IOException, InterruptedException {
        // Before the collection, which would close the files that were left to it.
        long descriptors;
        long tempFiles;
        try (Stream<Path> open = Files.list(server.proc("fd"));
                Stream<Path> temporary = Files.walk(server.folder().resolve("temp"))) {
            descriptors = open.count();
            tempFiles = temporary.filter(Files::isRegularFile).count();
        }
        String histogram = server.jcmd("GC.class_histogram");
        Matcher total = TOTAL.matcher(histogram);
        if (!total.find()) {
            throw server.failure("gave no histogram of its heap: " + histogram);
        }
        return new Footprint(
                Long.parseLong(total.group(1)) / 1024,
                descriptors,
                server.status("Threads"),
                instances(histogram, "java.lang.VirtualThread"),
                instances(histogram, "com.example.soak.Visitor"),
                tempFiles);
    }

    private static long instances(String histogram, String className) {
        Matcher line = Pattern.compile("(\\d+)\\s+\\d+\\s+" + Pattern.quote(className) + "\\s")
                .matcher(histogram);
        return line.find() ? Long.parseLong(line.group(1)) : 0;
    }
}
