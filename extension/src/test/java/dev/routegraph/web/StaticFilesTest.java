package dev.routegraph.web;

import static dev.routegraph.Graph.path;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.routegraph.Flow;
import dev.routegraph.fixture.App;
import dev.routegraph.fixture.Call;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class StaticFilesTest {
    private static final Instant MODIFIED = Instant.parse("2024-03-05T10:20:30.5Z");

    @TempDir
    Path temp;

    private Path root;
    private StaticFiles files;
    private App app;

    @BeforeEach
    void makeFiles() throws IOException {
        root = temp.resolve("site");
        for (String name :
                List.of("index.html", "docs/index.html", "bare/a.txt", ".env", ".git/config", "a b+c%.txt")) {
            write(name, "in " + name);
        }
        write("digits.txt", "0123456789");
        write("empty.txt", "");
        write("../secret.txt", "secret");
        write("../site-backup/secret.txt", "secret");
        Files.createSymbolicLink(root.resolve("out.txt"), temp.resolve("secret.txt"));
        Files.createSymbolicLink(root.resolve("out"), temp.resolve("site-backup"));
        Files.createSymbolicLink(root.resolve("env.txt"), root.resolve(".env"));
        Files.createSymbolicLink(root.resolve("loop"), root.resolve("loop"));
        Files.createSymbolicLink(root.resolve("alias.txt"), root.resolve("digits.txt"));
        files = StaticFiles.folder(root);
        app = App.of(files.at("/s"));
    }

    private void write(String name, String text) throws IOException {
        Path file = root.resolve(name).normalize();
        Files.createDirectories(file.getParent());
        Files.setLastModifiedTime(Files.writeString(file, text), FileTime.from(MODIFIED));
    }

    private Call digits(String... headers) {
        Call call = new Call("GET", "/s/digits.txt");
        for (int i = 0; i < headers.length; i += 2) {
            call.with(
                    headers[i],
                    headers[i + 1].replace("TAG", app.get("/s/digits.txt").sent("ETag")));
        }
        return app.send(call);
    }

    @ParameterizedTest
    @CsvSource({
        "/s/, in index.html",
        "/s/docs/, in docs/index.html",
        "/s/bare/a.txt, in bare/a.txt",
        "/s/a%20b+c%25.txt, in a b+c%.txt",
        "/s/alias.txt, 0123456789"
    })
    void aFileIsServed(String target, String text) {
        assertThat(app.get(target).text()).isEqualTo(text);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "../secret.txt",
                "%2e%2e/secret.txt",
                "..%2Fsecret.txt",
                "..%5Csecret.txt",
                "%252e%252e/secret.txt",
                "bare/../../secret.txt",
                "out.txt",
                "out/secret.txt",
                "out/",
                "env.txt",
                ".env",
                "%2Eenv",
                ".git/config",
                ".git/",
                "loop",
                "/",
                "/digits.txt",
                "bare//a.txt",
                "bare%2Fa.txt",
                "bare%2fa.txt",
                "bare%5Ca.txt",
                "digits.txt/",
                "digits.txt/x",
                "digits.txt%00",
                "digits.txt%0A",
                "missing.txt"
            })
    void nothingOutsideHiddenOrSpeltAnotherWayIsServed(String name) {
        assertThat(App.of(files.listing(true).at("/s")).get("/s/" + name).status)
                .isIn(400, 404);
    }

    @Test
    void anAbsolutePathOrAnOverlongNameIsNotFound() {
        assertThat(app.get("/s/" + temp.resolve("secret.txt")).status).isEqualTo(404);
        assertThat(app.get("/s/" + "x".repeat(5000)).status).isEqualTo(404);
    }

    @Test
    void dotFilesAreServedWhenAskedForButStillNothingOutside() {
        App open = App.of(files.dotFiles(true).at("/s"));
        assertThat(open.get("/s/.git/config").text()).isEqualTo("in .git/config");
        assertThat(open.get("/s/out.txt").status).isEqualTo(404);
    }

    @Test
    void aFolderIsRedirectedToItsSlashWithTheQueryAndNeverOffTheSite() {
        assertThat(app.get("/s/docs?a=1&b=%20").sent("Location")).isEqualTo("/s/docs/?a=1&b=%20");
        assertThat(app.get("/s?a=1").sent("Location")).isEqualTo("/s/?a=1");
        assertThat(App.of(Map.of("routegraph.trailing-slash", "ignore"), files.at("/s"))
                        .get("/s")
                        .sent("Location"))
                .isEqualTo("/s/");
        assertThat(App.of(files.at("/")).get("//docs").status).isEqualTo(404);
    }

    @Test
    void aListingIsOffByDefaultEscapesNamesAndShowsOnlyWhatIsServed() throws IOException {
        write("<b>\"x\"&.txt", "");
        assertThat(app.get("/s/bare/").status).isEqualTo(404);
        assertThat(App.of(files.defaultDocument("").listing(true).at("/"))
                        .get("/")
                        .text())
                .contains("<a href=\"%3Cb%3E%22x%22%26.txt\">&lt;b&gt;&quot;x&quot;&amp;.txt</a>", "href=\"bare/\"")
                .doesNotContain("<b>", "env", ".git", "out", "loop");
    }

    @ParameterizedTest
    @CsvSource({"/s/users/7, 200", "/s/users/j.doe, 200", "/s/bare/, 200", "/s/app.js, 404", "/s/.env, 404"})
    void theFallbackStandsForPagesButNotForAssets(String target, int status) {
        Call call = App.of(files.fallback("index.html").at("/s")).get(target);
        assertThat(call.status).isEqualTo(status);
        assertThat(call.text().equals("in index.html")).isEqualTo(status == 200);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            bytes=0-                           | 206 | 0-9 | 0123456789
            bytes=0-1                          | 206 | 0-1 | 01
            Bytes= 2 - 4                       | 206 | 2-4 | 234
            bytes=-3                           | 206 | 7-9 | 789
            bytes=-99                          | 206 | 0-9 | 0123456789
            bytes=8-99999999999999999999999    | 206 | 8-9 | 89
            bytes=5-6,1-2,50-60                | 206 | 1-6 | 123456
            bytes=10-                          | 416 | *   |
            bytes=99999999999999999999999-     | 416 | *   |
            bytes=-0                           | 416 | *   |
            bytes=5-2                          | 416 | *   |
            bytes=-                            | 416 | *   |
            bytes=a-b                          | 416 | *   |
            items=0-1                          | 200 |     | 0123456789
            """)
    void aRangeIsAnswered(String range, int status, String part, String text) {
        Call call = digits("Range", range);
        assertThat(call.status).isEqualTo(status);
        assertThat(call.sent("Content-Range")).isEqualTo(part == null ? null : "bytes " + part + "/10");
        if (text != null) {
            assertThat(call.text()).isEqualTo(text);
        }
    }

    @Test
    void anEmptyFileHasNoRange() {
        assertThat(app.get("/s/empty.txt").sentLength).isZero();
        assertThat(app.send(new Call("GET", "/s/empty.txt").with("Range", "bytes=0-")).status)
                .isEqualTo(416);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            If-None-Match       | TAG                              | 304
            If-None-Match       | "other", W/TAG                   | 304
            If-None-Match       | *                                | 304
            If-None-Match       | "other"                          | 206
            If-Modified-Since   | Tue, 05 Mar 2024 10:20:30 GMT    | 304
            If-Modified-Since   | Tuesday, 05-Mar-24 10:20:30 GMT  | 304
            If-Modified-Since   | Tue Mar  5 10:20:30 2024         | 304
            If-Modified-Since   | Tue, 05 Mar 2024 10:20:29 GMT    | 206
            If-Modified-Since   | yesterday                        | 206
            If-Match            | TAG                              | 206
            If-Match            | W/TAG                            | 412
            If-Unmodified-Since | Tue, 05 Mar 2024 10:20:30 GMT    | 206
            If-Unmodified-Since | Tue, 05 Mar 2024 10:20:29 GMT    | 412
            If-Range            | TAG                              | 206
            If-Range            | Tue, 05 Mar 2024 10:20:30 GMT    | 206
            If-Range            | W/TAG                            | 200
            """)
    void conditionsComeBeforeTheRange(String header, String value, int status) {
        assertThat(digits(header, value, "Range", "bytes=0-1").status).isEqualTo(status);
    }

    @Test
    void aTagOutranksADateAndChangesWithTheFile() throws IOException {
        Call first = digits();
        Files.setLastModifiedTime(root.resolve("digits.txt"), FileTime.from(MODIFIED.plusMillis(1)));
        assertThat(digits("If-None-Match", first.sent("ETag"), "If-Modified-Since", first.sent("Last-Modified")).status)
                .isEqualTo(200);
    }

    @Test
    void oneFileIsServedWithTheFoldersOptions() {
        Flow one = files.mediaType(".TXT", "text/x-digits")
                .cacheControl("max-age=5")
                .file("digits.txt");
        Call call = App.of(path("/one").get(one)).get("/one");
        assertThat(call.text()).isEqualTo("0123456789");
        assertThat(call.sent("Content-Type")).isEqualTo("text/x-digits");
        assertThat(call.sent("Cache-Control")).isEqualTo("max-age=5");
    }

    @Test
    void aRelativeFolderStartsAtTheBase() {
        StaticFiles relative = Configured.with(
                Map.of("routegraph.base-dir", temp.toString()), () -> StaticFiles.folder(Path.of("site")));
        assertThat(App.of(relative.at("")).get("/digits.txt").text()).isEqualTo("0123456789");
    }

    @Test
    void whatIsMissingStopsStartUp() {
        assertThatThrownBy(() -> StaticFiles.folder(temp.resolve("nil"))).hasMessageContaining("no folder " + temp);
        assertThatThrownBy(() -> StaticFiles.classPath("nil")).hasMessageContaining("src/main/resources/nil");
        assertThatThrownBy(() -> StaticFiles.classPath("/")).hasMessageContaining("classes and settings");
        assertThatThrownBy(() -> files.file("../secret.txt")).hasMessageContaining("no file");
        assertThatThrownBy(() -> files.fallback("nil.html").at("/")).hasMessageContaining("nil.html");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"/", "/docs", "/docs/", "/bare/", "/a%20b+c%25.txt", "/empty.txt", "/.env", "/out.txt", "/x"})
    void aFolderAndAJarOnTheClassPathAnswerAlike(String target) throws IOException {
        Call fromFolder = fromClassPath(temp, target);
        Call fromJar = fromClassPath(jar("my files.jar"), target);
        assertThat(fromFolder.status)
                .isEqualTo(App.of(files.listing(true).at("/")).get(target).status);
        assertThat(fromJar.status).isEqualTo(fromFolder.status);
        assertThat(fromJar.sentHeaders).isEqualTo(fromFolder.sentHeaders);
        if (fromJar.status == 200) {
            assertThat(fromJar.text()).isEqualTo(fromFolder.text());
        }
    }

    @Test
    void onTheClassPathATagFollowsTheContentThoughDateAndSizeStay() throws IOException {
        String before = fromClassPath(jar("1.jar"), "/digits.txt").sent("ETag");
        write("digits.txt", "9876543210");
        assertThat(fromClassPath(jar("2.jar"), "/digits.txt").sent("ETag")).isNotEqualTo(before);
    }

    private Path jar(String name) throws IOException {
        try (var zip = new ZipOutputStream(Files.newOutputStream(temp.resolve(name)));
                Stream<Path> paths = Files.walk(root)) {
            for (Path path : paths.filter(each -> !Files.isSymbolicLink(each)).toList()) {
                boolean folder = Files.isDirectory(path);
                ZipEntry entry = new ZipEntry(temp.relativize(path) + (folder ? "/" : ""));
                entry.setTime(MODIFIED.toEpochMilli());
                zip.putNextEntry(entry);
                zip.write(folder ? new byte[0] : Files.readAllBytes(path));
            }
        }
        return temp.resolve(name);
    }

    private static Call fromClassPath(Path entry, String target) throws IOException {
        ClassLoader before = Thread.currentThread().getContextClassLoader();
        try (var loader = new URLClassLoader(new URL[] {entry.toUri().toURL()}, before)) {
            Thread.currentThread().setContextClassLoader(loader);
            return App.of(StaticFiles.classPath("site").listing(true).at("/")).get(target);
        } finally {
            Thread.currentThread().setContextClassLoader(before);
        }
    }
}
