package dev.routegraph.it;

import static org.assertj.core.api.Assertions.assertThat;

import dev.routegraph.it.harness.Build;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.regex.Pattern;

/** The examples of {@code docs/production.md}, so that tests run the very text that users copy. */
final class ProductionPage {
    private ProductionPage() {}

    /** The one block in a language that holds some text. */
    static String block(String language, String holding) throws IOException {
        List<String> blocks = Pattern.compile("(?s)```" + language + "\n(.*?)```")
                .matcher(Files.readString(Build.REPOSITORY.resolve("docs/production.md")))
                .results()
                .map(block -> block.group(1))
                .filter(block -> block.contains(holding))
                .toList();
        assertThat(blocks).hasSize(1);
        return blocks.get(0);
    }
}
