package dev.routegraph.internal.input;

import static dev.routegraph.Graph.path;
import static dev.routegraph.actions.Actions.bind;
import static dev.routegraph.actions.Actions.text;
import static org.assertj.core.api.Assertions.assertThat;

import dev.routegraph.Cookie;
import dev.routegraph.Graph;
import dev.routegraph.Key;
import dev.routegraph.Upload;
import dev.routegraph.fixture.Faults;
import dev.routegraph.testing.Reply;
import dev.routegraph.testing.TestClient;
import dev.routegraph.testing.TestRequest;
import jakarta.json.bind.annotation.JsonbDateFormat;
import jakarta.json.bind.annotation.JsonbProperty;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotBlank;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The examples of docs/requests.md. */
class RequestsPageTest {
    record SignUp(
            @NotBlank @JsonbProperty("full_name") String name,
            @Min(18) int age,
            boolean newsletter,
            @JsonbDateFormat("dd.MM.yyyy") Optional<LocalDate> start,
            List<String> topics) {}

    static final Key<SignUp> SIGN_UP = Key.of("sign-up");

    @Test
    void typedValuesHaveDefaultsAndBadOnesAreNamed() {
        Graph orders = path("/orders/{year}").get(text(request -> {
            int year = request.pathVariable("year", int.class);
            int page = request.query().get("page", int.class, 1);
            List<String> tags = request.query().all("tag");
            return year + ", page " + page + ", " + tags;
        }));
        TestClient client = TestClient.of(orders);
        assertThat(client.get("/orders/2024?tag=a&tag=b&page=").send().text()).isEqualTo("2024, page 1, [a, b]");
        assertThat(client.get("/orders/2024?page=two").send().expect(400).at("/detail"))
                .isEqualTo("The query parameter \"page\" must be a whole number, not \"two\".");
        assertThat(client.get("/orders/last").send().expect(400).at("/detail")).contains("path variable \"year\"");
    }

    @Test
    void anUploadIsSaved(@TempDir Path folder) throws IOException {
        Graph photos = path("/photos").post((request, response) -> {
            String album = request.form().get("album", String.class, "Unsorted");
            for (Upload photo : request.files("photo")) {
                try (InputStream content = photo.stream()) {
                    Files.copy(content, folder.resolve(UUID.randomUUID().toString()));
                }
            }
            response.text("Added to " + album);
            return 200;
        });
        Reply reply = TestClient.of(photos)
                .post("/photos")
                .file("photo", "a.png", "image/png", new byte[] {7})
                .send();
        assertThat(reply.expect(201).text()).isEqualTo("Added to Unsorted");
        try (Stream<Path> saved = Files.list(folder)) {
            assertThat(saved.findFirst().orElseThrow()).hasBinaryContent(new byte[] {7});
        }
    }

    @Test
    void aCookieCountsVisits() {
        Graph visits = path("/visits").get((request, response) -> {
            int count = request.cookies().get("visits", int.class, 0) + 1;
            response.cookie(Cookie.of("visits", Integer.toString(count)).maxAge(Duration.ofDays(30)));
            return 204;
        });
        TestRequest visit = TestClient.of(visits).get("/visits");
        assertThat(visit.cookiesFrom(visit.send()).send().cookie("visits")).contains("2");
    }

    @Test
    void aStepBindsARecord() {
        Graph members = path("/members")
                .post(bind(SignUp.class, SIGN_UP)
                        .then(text(request -> "Welcome, " + request.get(SIGN_UP).name())));
        TestRequest post = TestClient.of(members).post("/members").form("full_name", "Ann");
        assertThat(post.form("age", "30").send().expect(201).text()).isEqualTo("Welcome, Ann");
        assertThat(Faults.fields(post.form("age", "17").send(), 422)).containsExactly("age");
        assertThat(Faults.of(post.form("start", "soon").send(), 400))
                .containsExactly(
                        "start: must be of the form dd.MM.yyyy, such as 31.12.2025, not \"soon\"", "age: is required");
    }
}
