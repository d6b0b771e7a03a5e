package dev.routegraph.it;

import static org.assertj.core.api.Assertions.assertThat;

import dev.routegraph.it.harness.Build;
import dev.routegraph.it.harness.ChildProcess;
import dev.routegraph.it.harness.Client;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Builds {@code src-it/standalone-app} as a user would: outside the checkout, against the released files alone. */
class ReleaseIT {
    private static final String VERSION = System.getProperty("version");
    private static final Path APP = Build.REPOSITORY.resolve("src-it/standalone-app");
    private static final String JAVA_HOME = System.getProperty("java.home");

    @Test
    void thePageShowsTheAppsPom() throws IOException {
        assertThat(Files.readString(APP.resolve("pom.xml")))
                .endsWith(ProductionPage.block("xml", "maven-shade-plugin"));
    }

    @ParameterizedTest
    @CsvSource({"extension, dev.routegraph", "helidon-runtime, dev.routegraph.helidon"})
    void eachJarHasAModuleName(String module, String name) throws IOException {
        try (JarFile jar = new JarFile(jarOf(module).toFile())) {
            assertThat(jar.getManifest().getMainAttributes().getValue("Automatic-Module-Name"))
                    .isEqualTo(name);
        }
    }

    @Test
    void anAppWithOneDependencyRunsAsOneJar(@TempDir Path outside) throws IOException {
        Path app = outside.resolve("my app");
        copy(APP, app);
        Path repository = repositoryWithRelease(outside.resolve("repository"));
        ProcessBuilder maven = new ProcessBuilder("mvn", "-B", "-q", "-Dmaven.repo.local=" + repository, "package");
        maven.environment().put("JAVA_HOME", JAVA_HOME);
        try (ChildProcess build = ChildProcess.start(Build.newFolder("maven"), maven.directory(app.toFile()))) {
            assertThat(build.awaitExit()).as(build.log()).isZero();
        }

        int port = ChildProcess.freePort();
        Files.writeString(app.resolve("app.yaml"), "greeting: Welcome\nserver.max-payload-size: 100");
        ProcessBuilder java = new ProcessBuilder(
                Path.of(JAVA_HOME, "bin", "java").toString(),
                "-jar",
                "target/app.jar",
                "-c",
                "app.yaml",
                "-b",
                "127.0.0.1:" + port);
        try (ChildProcess process = ChildProcess.start(Build.newFolder("one-jar"), java.directory(app.toFile()))) {
            process.awaitLog("Listening on http://127.0.0.1:" + port);
            Client client = new Client(port, "");

            assertThat(client.get("/greetings/Ada").expect(200).text()).isEqualTo("{\"text\":\"Welcome, Ada\"}");
            client.postJson("/greetings", "{\"text\":\"Hi\"}").expect(201);
            client.postJson("/greetings", "{}").expect(422);
            client.postJson("/greetings", " ".repeat(101)).expect(413);
            client.get("/health/ready").expect(200);
            process.signal("TERM");
            assertThat(process.awaitExit()).isZero();
            assertThat(process.log().lines()).allMatch(line -> line.startsWith("{\"severity\":\"INFO\""));
        }
    }

    /** Links to the user's repository spare the downloads, but nothing of RouteGraph's is read there or put there. */
    private static Path repositoryWithRelease(Path repository) throws IOException {
        Path junitJar = Build.locationOf(Test.class);
        Path users = junitJar.getRoot()
                .resolve(junitJar.subpath(
                        0, junitJar.getNameCount() - "org/junit/jupiter/api/version/jar".split("/", -1).length));
        Path group = Files.createDirectories(repository.resolve("dev/routegraph"));
        try (Stream<Path> folders = Files.list(users)) {
            for (Path folder : folders.filter(each -> !each.endsWith("dev")).toList()) {
                Files.createSymbolicLink(repository.resolve(folder.getFileName()), folder);
            }
        }
        install(group, "parent", Build.built("pom.xml"), "pom");
        for (String module : List.of("extension", "helidon-runtime")) {
            install(group, module, Build.built(module + "/pom.xml"), "pom");
            install(group, module, jarOf(module), "jar");
        }
        return repository;
    }

    private static void install(Path group, String module, Path file, String type) throws IOException {
        Path folder =
                Files.createDirectories(group.resolve("routegraph-" + module).resolve(VERSION));
        Files.copy(file, folder.resolve("routegraph-" + module + "-" + VERSION + "." + type));
    }

    private static Path jarOf(String module) {
        return Build.built(module + "/target/routegraph-" + module + "-" + VERSION + ".jar");
    }

    private static void copy(Path from, Path to) throws IOException {
        try (Stream<Path> files = Files.walk(from)) {
            for (Path file : files.filter(each -> !each.startsWith(from.resolve("target")))
                    .toList()) {
                Files.copy(file, to.resolve(from.relativize(file)));
            }
        }
    }
}
