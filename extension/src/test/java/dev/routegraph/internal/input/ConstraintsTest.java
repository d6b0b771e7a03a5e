package dev.routegraph.internal.input;

import static dev.routegraph.Graph.path;
import static dev.routegraph.actions.Actions.text;
import static org.assertj.core.api.Assertions.assertThat;

import dev.routegraph.Graph;
import dev.routegraph.fixture.App;
import dev.routegraph.fixture.Faults;
import dev.routegraph.testing.Reply;
import dev.routegraph.testing.TestClient;
import jakarta.json.bind.annotation.JsonbProperty;
import jakarta.validation.Constraint;
import jakarta.validation.Payload;
import jakarta.validation.Valid;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Pattern;
import java.io.File;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

public class ConstraintsTest {
    record Item(@Min(1) @JsonbProperty("qty") int count) {}

    record Cart(@NotBlank String owner, List<@NotBlank String> tags, List<@Valid Item> items, Optional<Item> gift) {}

    record Trimmed(@NotNull String name) {
        Trimmed {
            name = name.strip();
        }
    }

    record Letters(@Pattern(regexp = "(a|bc)*") String text) {}

    @NotBlank
    @Constraint(validatedBy = {})
    @Retention(RetentionPolicy.RUNTIME)
    public @interface Name {
        String message() default "";

        Class<?>[] groups() default {};

        Class<? extends Payload>[] payload() default {};
    }

    record Named(@Name String name) {}

    record Outer(Item item) {}

    record Plain(String name) {}

    private static final TestClient CLIENT =
            TestClient.of(Stream.of(Cart.class, Trimmed.class, Letters.class, Named.class)
                    .map(type -> path("/" + type.getSimpleName()).put(text(request -> request.bind(type))))
                    .toArray(Graph[]::new));

    private static Reply put(String type, String json) {
        return CLIENT.put("/" + type).json(json.replace('\'', '"')).send();
    }

    @Test
    void one422ListsEveryViolationByTheClientsNames() {
        Reply reply = put("Cart", "{'tags':['a',' '],'items':[{'qty':1},{'qty':0}],'gift':{'qty':0}}");
        assertThat(Faults.fields(reply, 422)).containsExactlyInAnyOrder("owner", "tags[1]", "items[1].qty", "gift.qty");
        put("Cart", "{'owner':'ann','items':[{'qty':1}]}").expect(200);
    }

    @Test
    void valuesThatCannotBeConvertedComeFirst() {
        assertThat(Faults.fields(put("Cart", "{'owner':' ','items':[{'qty':0},{'qty':'x'}]}"), 400))
                .containsExactly("items[1].qty");
    }

    @Test
    void aConstructorThatMeetsAMissingValueIsNo500() {
        assertThat(Faults.of(put("Trimmed", "{}"), 400)).containsExactly("name: is required");
    }

    @Test
    void aConstraintOfTheUsersOwnIsChecked() {
        assertThat(Faults.fields(put("Named", "{'name':''}"), 422)).containsExactly("name");
    }

    @Test
    void costlyValuesGetABoundedAnswer() {
        assertThat(put("Cart", "{'owner':'a','tags':[" + "'',".repeat(20_000) + "'']}")
                        .expect(422)
                        .at("/detail"))
                .contains("breaks more than 1000 constraints");
        assertThat(put("Letters", "{'text':'" + "abc".repeat(200_000) + "'}")
                        .expect(422)
                        .at("/detail"))
                .contains("too long to match");
    }

    /** Runs in a class loader that lacks some libraries. */
    public static class Probe implements Supplier<List<String>> {
        @Override
        public List<String> get() {
            List<String> outcomes = new ArrayList<>();
            for (Class<?> type : List.of(Plain.class, Named.class, Outer.class)) {
                App app = App.of(path("/").get(text(request -> request.bind(type))));
                int status = app.get("/?name=a&item.qty=1").status;
                outcomes.add(status + " "
                        + app.log.stream()
                                .map(line -> String.valueOf(line.error()))
                                .toList());
            }
            return outcomes;
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"hibernate-validator", "hibernate-validator|validation-api|jakartaee-api"})
    void constraintsWithoutAProviderAreAnErrorThatNamesWhatToAdd(String leftOut) throws Exception {
        List<URL> jars = new ArrayList<>();
        for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
            if (!entry.isEmpty() && !entry.matches(".*(" + leftOut + ").*")) {
                jars.add(Path.of(entry).toUri().toURL());
            }
        }
        ClassLoader before = Thread.currentThread().getContextClassLoader();
        try (URLClassLoader loader =
                new URLClassLoader(jars.toArray(new URL[0]), ClassLoader.getPlatformClassLoader())) {
            Thread.currentThread().setContextClassLoader(loader);
            Supplier<?> probe = (Supplier<?>)
                    loader.loadClass(Probe.class.getName()).getConstructor().newInstance();
            List<?> outcomes = (List<?>) probe.get();
            assertThat(outcomes.get(0)).isEqualTo("200 []");
            assertThat(outcomes.get(1).toString()).startsWith("500").contains("$Named has", "hibernate-validator");
            assertThat(outcomes.get(2).toString()).startsWith("500").contains("$Item has", "hibernate-validator");
        } finally {
            Thread.currentThread().setContextClassLoader(before);
        }
    }
}
