package dev.routegraph.it.harness;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;

/** A web archive that a test puts together. Its name, which is its context path, is unique in the run. */
public final class War {
    private static final String CLASSES = "WEB-INF/classes/";
    private static final String LIB = "WEB-INF/lib/";
    private static final AtomicInteger COUNT = new AtomicInteger();

    private final String name;
    private final Map<String, byte[]> entries = new TreeMap<>();

    private War(String name) {
        this.name = name + COUNT.incrementAndGet();
    }

    /** An archive with the extension's jar, and on Tomcat also with CDI, MicroProfile Config and JSON. */
    public static War withRouteGraph(String name, Server server) {
        War war = new War(name).libraries(List.of(Build.extensionJar()));
        return server == Server.TOMCAT
                ? war.libraries(Build.librariesOf("src-it/tomcat-libs")).file("WEB-INF/beans.xml", "")
                : war;
    }

    static War copyOf(String name, Path archive) {
        War war = new War(name);
        try (var zip = new ZipFile(archive.toFile())) {
            for (ZipEntry entry : Collections.list(zip.entries())) {
                if (!entry.isDirectory()) {
                    war.entries.put(entry.getName(), zip.getInputStream(entry).readAllBytes());
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return war;
    }

    public String name() {
        return name;
    }

    /** The paths of the files in the archive. */
    public Set<String> files() {
        return Collections.unmodifiableSet(entries.keySet());
    }

    /** Adds classes of the suite, each with those nested in it and the one that it is nested in. */
    public War classes(Class<?>... types) {
        for (Class<?> type : types) {
            String prefix = type.getName().replace('.', '/');
            String outer = type.getNestHost().getName().replace('.', '/');
            addClasses(Build.locationOf(type), "(" + outer + "|" + Pattern.quote(prefix) + "(\\$.*)?)\\.class");
        }
        return this;
    }

    War classes(Path folder) {
        addClasses(folder, ".*");
        if (entries.containsKey(CLASSES + "META-INF/beans.xml")) {
            entries.remove("WEB-INF/beans.xml"); // CDI leaves it open what two of them mean
        }
        return this;
    }

    public War libraries(List<Path> jars) {
        jars.forEach(jar -> entries.put(LIB + jar.getFileName(), read(jar)));
        return this;
    }

    /** Takes out the jars whose names start so. */
    public War withoutLibraries(String prefix) {
        if (!entries.keySet().removeIf(path -> path.startsWith(LIB + prefix))) {
            throw new IllegalArgumentException("No library starts with " + prefix + ": " + files());
        }
        return this;
    }

    public War file(String path, String content) {
        entries.put(path, content.getBytes(UTF_8));
        return this;
    }

    /** Appends {@code key=value} lines to {@code microprofile-config.properties}. */
    public War settings(String... settings) {
        if (settings.length == 0) {
            return this;
        }
        String path = CLASSES + "META-INF/microprofile-config.properties";
        String before = new String(entries.getOrDefault(path, new byte[0]), UTF_8);
        return file(path, before + "\n" + String.join("\n", settings).replace("\\", "\\\\") + "\n");
    }

    void writeTo(Path file) throws IOException {
        try (var zip = new ZipOutputStream(Files.newOutputStream(file))) {
            zip.setLevel(Deflater.NO_COMPRESSION);
            for (String path : filesAndFolders()) {
                zip.putNextEntry(new ZipEntry(path));
                zip.write(entries.getOrDefault(path, new byte[0]));
            }
        }
    }

    private Set<String> filesAndFolders() {
        Set<String> paths = new TreeSet<>(entries.keySet());
        for (String path : entries.keySet()) {
            for (int slash = path.indexOf('/'); slash >= 0; slash = path.indexOf('/', slash + 1)) {
                paths.add(path.substring(0, slash + 1));
            }
        }
        return paths;
    }

    private void addClasses(Path root, String pathRegex) {
        try (Stream<Path> files = Files.walk(root)) {
            files.filter(Files::isRegularFile).forEach(file -> {
                String path = root.relativize(file).toString().replace(File.separatorChar, '/');
                if (path.matches(pathRegex)) {
                    entries.put(CLASSES + path, read(file));
                }
            });
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static byte[] read(Path file) {
        try {
            return Files.readAllBytes(file);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
