package dev.routegraph.bench.support;

import static java.nio.charset.StandardCharsets.US_ASCII;

import com.example.work.Spec;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** A server's JVM on a free loopback port, and what Linux knows about it. Thread-safe. */
public final class ServerProcess implements AutoCloseable {
    private static final Duration PATIENCE = Duration.ofMinutes(3);

    private final Process process;
    private final Path folder;
    private final int port;

    private ServerProcess(Process process, Path folder, int port) {
        this.process = process;
        this.folder = folder;
        this.port = port;
    }

    public static int freePort() throws IOException {
        try (var socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        }
    }

    /**
     * Starts a JVM in a folder of its own, and returns at once.
     *
     * @param cores a list for taskset, or null for all
     */
    public static ServerProcess start(
            Path folder, int port, @Nullable String cores, List<String> jvmFlags, List<String> arguments)
            throws IOException {
        List<String> command = new ArrayList<>(cores == null ? List.of() : List.of("taskset", "-c", cores));
        command.add(Build.jdkTool("java"));
        command.add("-XX:+ExitOnOutOfMemoryError");
        command.add("-Djava.io.tmpdir=" + Files.createDirectories(folder.resolve("temp")));
        command.addAll(jvmFlags);
        command.addAll(List.of("-Dserver.host=" + Spec.HOST, "-Dserver.port=" + port));
        command.addAll(arguments);
        var program = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectOutput(folder.resolve("output.log").toFile());
        return new ServerProcess(Programs.start(program), folder, port);
    }

    /** Waits until GET gives 200. It asks over a bare socket, so that a start-up is timed without a client's own. */
    public void awaitAnswer(String path) throws InterruptedException {
        long deadline = System.nanoTime() + PATIENCE.toNanos();
        while (true) {
            try (Socket socket = connect()) {
                String request = "GET " + path + " HTTP/1.1\r\nHost: " + Spec.HOST + "\r\n\r\n";
                socket.getOutputStream().write(request.getBytes(US_ASCII));
                if (new String(socket.getInputStream().readNBytes(12), US_ASCII).equals("HTTP/1.1 200")) {
                    return;
                }
                Thread.sleep(100);
            } catch (IOException notYet) {
                Thread.sleep(5);
            }
            if (!process.isAlive() || System.nanoTime() > deadline) {
                throw failure("never answered GET " + path + " with 200");
            }
        }
    }

    public Socket connect() throws IOException {
        var socket = new Socket(InetAddress.getLoopbackAddress(), port);
        socket.setSoTimeout(60_000);
        return socket;
    }

    public URI uri(String target) {
        return URI.create("http://" + Spec.HOST + ":" + port + target);
    }

    public Path folder() {
        return folder;
    }

    public boolean isAlive() {
        return process.isAlive();
    }

    public Duration cpuTime() {
        return process.info().totalCpuDuration().orElseThrow(() -> failure("has ended"));
    }

    /** A number of {@code /proc/PID/status}, such as {@code VmRSS} in KiB, or {@code Threads}. */
    public long status(String name) throws IOException {
        return Files.readAllLines(proc("status")).stream()
                .filter(line -> line.startsWith(name + ":"))
                .map(line -> Long.parseLong(line.replaceAll("\\D", "")))
                .findFirst()
                .orElseThrow(() -> failure("has ended"));
    }

    /** A file or folder of {@code /proc/PID}. */
    public Path proc(String name) {
        if (!process.isAlive()) {
            throw failure("has ended");
        }
        return Path.of("/proc", Long.toString(process.pid()), name);
    }

    public String jcmd(String command) throws IOException, InterruptedException {
        return Programs.run(List.of(Build.jdkTool("jcmd"), Long.toString(process.pid()), command));
    }

    public BenchFailure failure(String what) {
        return new BenchFailure("The server " + what + ". Its log is " + folder.resolve("output.log"));
    }

    /** Asks first, so that a flight recording is written. */
    @Override
    public void close() {
        process.destroy();
        process.onExit().completeOnTimeout(process, 20, TimeUnit.SECONDS).join();
        process.destroyForcibly().onExit().join();
    }
}
