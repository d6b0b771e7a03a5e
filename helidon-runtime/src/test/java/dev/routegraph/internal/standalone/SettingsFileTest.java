package dev.routegraph.internal.standalone;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.routegraph.internal.support.StartupException;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class SettingsFileTest {
    private static final String PROPERTIES = "server.port=8081\n# A note\napp.greeting=Grüß dich\napp.list=a,\\\n  b\n";
    private static final String YAML =
            "server:\n  port: 8081\n# A note\napp:\n  greeting: Grüß dich\n  list:\n    - a\n    - b\n";

    static Stream<Named<Function<String, byte[]>>> waysToSave() {
        return Stream.of(
                Named.of("clean", text -> text.getBytes(UTF_8)),
                Named.of("a byte-order mark", text -> ("\uFEFF" + text).getBytes(UTF_8)),
                Named.of(
                        "CRLF and trailing spaces",
                        text -> text.replace("\n", " \t\r\n").getBytes(UTF_8)),
                Named.of("CR alone", text -> text.replace('\n', '\r').getBytes(UTF_8)),
                Named.of(
                        "no-break spaces",
                        text -> text.replace(": ", ":\u00A0")
                                .replace("  ", "\u00A0\u00A0")
                                .replace("=", "\u00A0=\u00A0")
                                .getBytes(UTF_8)),
                Named.of("UTF-16 from PowerShell", text -> ("\uFEFF" + text).getBytes(UTF_16LE)),
                Named.of("UTF-16 without a mark", text -> text.getBytes(UTF_16BE)));
    }

    @ParameterizedTest
    @MethodSource("waysToSave")
    void aFileReadsTheSameHoweverItWasSaved(Function<String, byte[]> save) {
        Map<String, String> expected = Map.of("server.port", "8081", "app.greeting", "Grüß dich", "app.list", "a,b");

        assertThat(SettingsFile.parse("a.properties", save.apply(PROPERTIES))).isEqualTo(expected);
        assertThat(SettingsFile.parse("A.YML", save.apply(YAML))).isEqualTo(expected);
    }

    @Test
    void yamlValuesStayAsWritten() {
        String yaml = "base: &base {country: no}\napp: {<<: *base, pin: 010, none: ~}\nserver.tls.protocols: [TLSv1.3]";

        assertThat(SettingsFile.parse("a.yaml", yaml.getBytes(UTF_8)))
                .isEqualTo(Map.of(
                        "base.country",
                        "no",
                        "app.country",
                        "no",
                        "app.pin",
                        "010",
                        "app.none",
                        "",
                        "server.tls.protocols[0]",
                        "TLSv1.3"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            a.properties | a=Grüß               | a has bytes that are not UTF-8
            a.properties | a=C:\\users          | Write a backslash twice
            a.properties | server.host="secret" | server.host is in quotes
            a.yaml       | a=secret             | at line 1: expected "key: value"
            a.yaml       | a: [secret           | not valid YAML at line 2
            a.yaml       | a: &a {b: *a}        | an alias refers to itself
            """)
    void anAmbiguousFileIsRefusedWithoutShowingItsValues(String name, String text, String message) {
        assertThatThrownBy(() -> SettingsFile.parse(name, text.getBytes(ISO_8859_1)))
                .isInstanceOf(StartupException.class)
                .hasMessageContainingAll(name, message)
                .hasMessageNotContaining("secret");
    }
}
