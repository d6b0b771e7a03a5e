package dev.routegraph.it.harness;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.TimeUnit.SECONDS;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import org.awaitility.Awaitility;
import org.awaitility.core.ConditionTimeoutException;

/** A process whose output goes to a log file, and which ends with the test run at the latest. */
public final class ChildProcess implements AutoCloseable {
    /** Only a hang should run into this, even on a busy machine. */
    public static final Duration PATIENCE = Duration.ofMinutes(4);

    private static final Set<ChildProcess> RUNNING = ConcurrentHashMap.newKeySet();
    private static final Set<Integer> PORTS_GIVEN = ConcurrentHashMap.newKeySet();

    static {
        Runtime.getRuntime().addShutdownHook(new Thread(() -> RUNNING.forEach(ChildProcess::close)));
    }

    private final Process process;
    private final Path folder;

    private ChildProcess(Process process, Path folder) {
        this.process = process;
        this.folder = folder;
    }

    /** Starts a command in {@code folder}, unless it has a directory already, and logs to {@code output.log} there. */
    public static ChildProcess start(Path folder, ProcessBuilder command) {
        try {
            Files.createDirectories(folder.resolve("temp"));
            if (command.directory() == null) {
                command.directory(folder.toFile());
            }
            command.redirectErrorStream(true)
                    .redirectOutput(folder.resolve("output.log").toFile());
            var child = new ChildProcess(command.start(), folder);
            RUNNING.add(child);
            return child;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** A loopback port that is free now, and that no other test of this run was given. */
    public static int freePort() {
        while (true) {
            try (var socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
                if (PORTS_GIVEN.add(socket.getLocalPort())) {
                    return socket.getLocalPort();
                }
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }

    /** Flags for a JVM that starts fast, and that does not outlive an exhausted heap unnoticed. */
    static List<String> jvmFlags(Path folder, int heapMib) {
        return List.of(
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-XX:+ExitOnOutOfMemoryError",
                "-XX:SoftRefLRUPolicyMSPerMB=0", // so that a cache is not taken for a leak
                "-Xmx" + heapMib + "m",
                "-Djava.io.tmpdir=" + folder.resolve("temp"));
    }

    static List<String> java(Path jdk, Path folder, int heapMib) {
        List<String> command = new ArrayList<>(List.of(jdk.resolve("bin/java").toString()));
        command.addAll(jvmFlags(folder, heapMib));
        return command;
    }

    /** The id of the process, or of the JVM that it runs if it is a start script. */
    public long pid() {
        return process.children()
                .filter(child -> child.info().command().orElse("").endsWith("/java"))
                .map(ProcessHandle::pid)
                .findFirst()
                .orElse(process.pid());
    }

    public boolean isAlive() {
        return process.isAlive();
    }

    /** The JVM's {@code java.io.tmpdir}. */
    public Path tempFolder() {
        return folder.resolve("temp");
    }

    /** Standard output and error, so far. */
    public String log() {
        try {
            return new String(Files.readAllBytes(folder.resolve("output.log")), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Waits until the log holds this text. */
    public void awaitLog(String text) {
        awaitLog(0, Pattern.quote(text));
    }

    void awaitLog(int from, String regex) {
        Pattern pattern = Pattern.compile(regex);
        await("logged " + regex, () -> pattern.matcher(log()).find(from));
    }

    /** Waits for a condition, and fails with the end of the log as soon as the process is gone. */
    public void await(String what, Callable<Boolean> condition) {
        try {
            Awaitility.await()
                    .atMost(PATIENCE)
                    .pollInterval(Duration.ofMillis(100))
                    .until(() -> {
                        boolean alive = isAlive();
                        boolean met = condition.call();
                        if (!met && !alive) {
                            throw failure("ended before it " + what);
                        }
                        return met;
                    });
        } catch (ConditionTimeoutException e) {
            throw failure("never " + what);
        }
    }

    /** Sends a signal by its name, such as {@code TERM} or {@code INT}, and returns at once. */
    public void signal(String name) {
        try {
            new ProcessBuilder("sh", "-c", "kill -s " + name + " " + pid())
                    .start()
                    .onExit()
                    .join();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Waits for the end, and gives the exit status. */
    public int awaitExit() {
        await("ended", () -> !isAlive());
        return process.exitValue();
    }

    /** Runs a diagnostic command, such as {@code GC.class_histogram}, in this JVM and gives its output. */
    public String jcmd(String command) {
        String jcmd = Build.newJdk().resolve("bin/jcmd").toString();
        try (var tool = start(Build.newFolder("jcmd"), new ProcessBuilder(jcmd, String.valueOf(pid()), command))) {
            if (tool.awaitExit() != 0) {
                throw tool.failure("failed");
            }
            return tool.log();
        }
    }

    /** Kills the process and its children. For an orderly end, send {@code TERM} first. */
    @Override
    public void close() {
        List<ProcessHandle> children = process.descendants().toList();
        process.destroyForcibly();
        children.forEach(ProcessHandle::destroyForcibly);
        process.onExit().orTimeout(PATIENCE.toSeconds(), SECONDS).join();
        RUNNING.remove(this);
    }

    private AssertionError failure(String what) {
        String log = log();
        return new AssertionError("The process in " + folder + " " + what + ". Its log ends:\n"
                + log.substring(Math.max(0, log.length() - 4000)));
    }
}
