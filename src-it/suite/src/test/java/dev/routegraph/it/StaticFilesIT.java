package dev.routegraph.it;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.routegraph.it.harness.Build;
import dev.routegraph.it.harness.Host;
import dev.routegraph.it.harness.OnEveryHost;
import dev.routegraph.it.harness.RawConnection;
import dev.routegraph.it.harness.Reply;
import dev.routegraph.it.harness.ServletServer;
import dev.routegraph.it.harness.War;
import dev.routegraph.it.webapps.OverlayApp;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.BeforeAll;

class StaticFilesIT {
    private static final long LARGER_THAN_THE_HEAP = 400L << 20;
    private static final List<String> MOUNTS = List.of("/static/site", "/static/disk");
    private static final Map<String, String> TYPES = Map.of(
            "a.mjs",
            "text/javascript",
            "a.wasm",
            "application/wasm",
            "a.svg",
            "image/svg+xml",
            "a.woff2",
            "font/woff2");
    private static Path folder;

    @BeforeAll
    static void makeFiles() throws IOException {
        Path above = Build.newFolder("static");
        folder = above.resolve("site");
        Files.createDirectories(folder.resolve("docs"));
        Files.createDirectories(folder.resolve("bare"));
        for (String name : List.of("index.html", "docs/index.html", "digits.txt", "bare/a b+c%.txt", ".hidden")) {
            Files.copy(
                    Build.REPOSITORY
                            .resolve("src-it/app/src/main/resources/site")
                            .resolve(name),
                    folder.resolve(name));
        }
        for (String name : TYPES.keySet()) {
            Files.writeString(folder.resolve(name), "x");
        }
        Files.writeString(folder.resolve("long.txt"), "word ".repeat(1000));
        Files.createSymbolicLink(folder.resolve("link.txt"), Files.writeString(above.resolve("outside.txt"), "x"));
        try (var sparse = new RandomAccessFile(folder.resolve("large.bin").toFile(), "rw")) {
            sparse.setLength(LARGER_THAN_THE_HEAP);
        }
    }

    private static Host withFolder(Host host) {
        return host.with("fixture.folder=" + folder);
    }

    @OnEveryHost
    void theSameFilesFromDiskAndTheClassPathGetTheSameAnswers(Host base) {
        Host host = withFolder(base);
        for (String name : List.of("/", "/docs/", "/digits.txt", "/bare/a%20b+c%25.txt")) {
            Reply disk = host.get("/static/disk" + name).expect(200);
            Reply classPath = host.get("/static/site" + name).expect(200);
            assertThat(classPath.text()).isEqualTo(disk.text()).isNotEmpty();
            for (String header : List.of("Content-Type", "Content-Length", "Cache-Control", "Accept-Ranges")) {
                assertThat(classPath.header(header))
                        .isEqualTo(disk.header(header))
                        .isNotNull();
            }
        }
        // The start of the SHA-256 of the ten digits: replicas on different servers agree.
        assertThat(host.get("/static/site/digits.txt").header("ETag"))
                .isEqualTo("\"84d89877f0d4041efb6bf91a16f0248f\"");
        assertThat(host.get("/static/site/bare/").text()).contains("href=\"a%20b%2Bc%25.txt\"");
        host.get("/static/disk/bare/").expect(404);
    }

    @OnEveryHost
    void aMatchingTagIs304WithTheHeadersOfThe200(Host base) {
        Host host = withFolder(base);
        for (String file : List.of("/static/site/digits.txt", "/static/disk/digits.txt", "/static/gzip/long.txt")) {
            Reply full = host.get(file, "Accept-Encoding", "gzip").expect(200);
            Reply cached = host.get(file, "Accept-Encoding", "gzip", "If-None-Match", full.header("ETag"))
                    .expect(304);
            for (String header : List.of("ETag", "Vary", "Cache-Control")) {
                assertThat(cached.headers(header)).isEqualTo(full.headers(header));
            }
            host.get(file, "If-Modified-Since", full.header("Last-Modified")).expect(304);
        }
    }

    @OnEveryHost
    void aPlayersRangesAre206Or416(Host base) {
        Host host = withFolder(base);
        for (String mount : MOUNTS) {
            String file = mount + "/digits.txt";
            Map.of("0-", "0123456789", "0-1", "01", "-2", "89", "7-99999999999999999999", "789", "1-2,4-5", "12345")
                    .forEach((range, text) -> assertThat(host.get(file, "Range", "bytes=" + range)
                                    .expect(206)
                                    .text())
                            .isEqualTo(text));
            assertThat(host.get(file, "Range", "bytes=10-").expect(416).header("Content-Range"))
                    .isEqualTo("bytes */10");
        }
    }

    @OnEveryHost
    void aRangeIsNeverCompressedNorJoinedToACompressedStart(Host base) {
        Host host = withFolder(base);
        String file = "/static/gzip/long.txt";
        assertThat(host.get(file, "Accept-Encoding", "gzip", "Range", "bytes=5-")
                        .expect(206)
                        .text())
                .isEqualTo("word ".repeat(999));
        Reply compressed = host.get(file, "Accept-Encoding", "gzip");
        assertThat(compressed.header("Content-Encoding")).isEqualTo("gzip");
        host.get(file, "Range", "bytes=5-", "If-Range", compressed.header("ETag"))
                .expect(200);
    }

    @OnEveryHost
    void headHasTheHeadersOfGet(Host base) {
        Host host = withFolder(base);
        for (String file : List.of("/static/site/digits.txt", "/static/gzip/long.txt")) {
            Reply get = host.raw("GET", file, "Accept-Encoding: gzip").expect(200);
            Reply head = host.raw("HEAD", file, "Accept-Encoding: gzip").expect(200);
            for (String header : List.of("Content-Type", "Content-Length", "Content-Encoding", "ETag", "Vary")) {
                assertThat(head.headers(header)).as("%s of %s", header, file).isEqualTo(get.headers(header));
            }
        }
    }

    @OnEveryHost
    void aFolderWithoutItsSlashIsRedirectedWithThisRequestsQuery(Host base) {
        Host host = withFolder(base);
        for (String folderPath : List.of("/static/site", "/static/site/docs", "/static/disk/docs")) {
            for (String query : List.of("?a=1&b=%20", "?c", "")) {
                assertThat(host.get(folderPath + query).expect(308).header("Location"))
                        .isEqualTo(host.contextPath() + folderPath + "/" + query);
            }
        }
    }

    @OnEveryHost
    void filesHaveTheMediaTypesThatBrowsersInsistOn(Host base) {
        TYPES.forEach((name, type) -> assertThat(
                        withFolder(base).get("/static/disk/" + name).expect(200).header("Content-Type"))
                .startsWith(type));
    }

    @OnEveryHost
    void nothingOutsideTheRootOrHiddenIsServed(Host base) {
        Host host = withFolder(base);
        for (String mount : MOUNTS) {
            for (String outside : List.of("outside.txt", "META-INF/microprofile-config.properties")) {
                for (String up : List.of("../", "%2e%2e/", "..%2F", "..%5C", "..;/", "%252e%252e/", "docs/../../")) {
                    assertThat(host.raw("GET", mount + "/" + up + outside).status())
                            .as(up)
                            .isIn(400, 404);
                }
            }
            for (String name :
                    List.of("link.txt", ".hidden", "%2Ehidden", "docs%2Findex.html", "/digits.txt", "digits.txt/")) {
                assertThat(host.raw("GET", mount + "/" + name).status())
                        .as(name)
                        .isIn(400, 404);
            }
        }
    }

    @OnEveryHost
    void aSinglePageAppGetsItsPageForEveryRouteButNotForAMissingAsset(Host base) {
        assertThat(withFolder(base).get("/static/app/orders/7").expect(200).text())
                .contains("Home");
        withFolder(base).get("/static/app/main.js").expect(404);
    }

    @OnEveryHost
    void aDownloadHasItsNameInAnyScript(Host base) {
        assertThat(withFolder(base).get("/static/download").expect(200).header("Content-Disposition"))
                .isEqualTo("attachment; filename=\"__.txt\"; filename*=UTF-8''%E6%8A%A5%E5%91%8A.txt");
    }

    @OnEveryHost
    void aFileLargerThanTheHeapIsStreamed(Host base) throws IOException {
        try (InputStream in = URI.create(withFolder(base).url("/static/disk/large.bin"))
                .toURL()
                .openStream()) {
            assertThat(in.transferTo(OutputStream.nullOutputStream())).isEqualTo(LARGER_THAN_THE_HEAP);
        }
    }

    @OnEveryHost
    void clientsThatLeaveADownloadLeaveNoFileOpen(Host base) {
        Host host = withFolder(base);
        Path descriptors = Path.of("/proc/" + host.process().pid() + "/fd");
        assumeTrue(Files.isDirectory(descriptors), "Open files are counted through /proc");
        try (RawConnection held = host.connect()) {
            held.sendHead("GET", "/static/disk/large.bin").readHead().expect(200);
            assertThat(openCopies(descriptors)).as("the count sees a download").isPositive();
        }
        for (int i = 0; i < 100; i++) {
            RawConnection connection = host.connect();
            connection.sendHead("GET", "/static/disk/large.bin").readHead().expect(200);
            connection.abort();
        }
        host.process().await("the file to be closed", () -> openCopies(descriptors) == 0);
    }

    private static long openCopies(Path descriptors) {
        return Arrays.stream(descriptors.toFile().listFiles())
                .filter(link -> {
                    try {
                        return Files.readSymbolicLink(link.toPath()).endsWith("large.bin");
                    } catch (IOException closedMeanwhile) {
                        return false;
                    }
                })
                .count();
    }

    @OnEveryHost
    void aJarInAWarAddsItsFilesToTheWarsOwn(ServletServer server) throws IOException {
        Path jar = Build.newFolder("overlay").resolve("assets.jar");
        List<String> names = List.of("a b+c%.txt", "报告.txt", "both.txt");
        try (var zip = new ZipOutputStream(Files.newOutputStream(jar))) {
            zip.putNextEntry(new ZipEntry("overlay/"));
            zip.putNextEntry(new ZipEntry("overlay/lib/"));
            for (String name : names) {
                zip.putNextEntry(new ZipEntry("overlay/lib/" + name));
                zip.write("0123456789".getBytes(UTF_8));
            }
        }
        War war = server.war("overlay", OverlayApp.class)
                .libraries(List.of(jar))
                .file("WEB-INF/classes/overlay/lib/both.txt", "the WAR's");
        try (Host host = server.deploy(war)) {
            assertThat(host.get("/lib/").expect(200).text()).contains(names);
            assertThat(host.get("/lib/a%20b+c%25.txt").expect(200).text()).isEqualTo("0123456789");
            assertThat(host.get("/lib/%E6%8A%A5%E5%91%8A.txt", "Range", "bytes=8-")
                            .expect(206)
                            .text())
                    .isEqualTo("89");
            assertThat(host.get("/lib/both.txt").text()).isEqualTo("the WAR's");
            host.get("/lib").expect(308);
        }
    }
}
