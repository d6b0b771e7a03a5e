package dev.routegraph.internal.standalone;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.routegraph.internal.support.StartupException;
import java.io.IOException;
import java.io.StringReader;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads a settings file to the same values however an editor saved it. Thread-safe. */
public final class SettingsFile {
    private static final Pattern LINE_END = Pattern.compile("\r\n|\r|\n");
    private static final Pattern YAML_NAME = Pattern.compile("(?is).*\\.ya?ml");
    private static final Pattern PROPERTIES_NAME = Pattern.compile("(?is).*\\.properties");

    private static final Pattern BEFORE_VALUE = Pattern.compile("^\\h*+(?:-\\h++|[^:=]*+[:=]\\h*+)?");
    private static final Pattern QUOTED = Pattern.compile("(?s)\".*\"|'.*'");

    private SettingsFile() {}

    /** Reads YAML or properties, by the file's extension. */
    public static Map<String, String> read(Path file) {
        try {
            return parse(file.toString(), Files.readAllBytes(file));
        } catch (IOException e) {
            String problem = Files.isDirectory(file)
                    ? "is a folder. Give a folder with -d."
                    : Files.exists(file)
                            ? "cannot be read. Check its permissions."
                            : "does not exist. Correct the path, or give its base with -C.";
            throw new StartupException("The settings file " + file + " " + problem);
        }
    }

    /** A folder's settings files, by name. Hidden ones are an editor's, or Kubernetes's own. */
    public static List<Path> inFolder(Path folder) {
        try (Stream<Path> files = Files.list(folder)) {
            return files.filter(file -> isSettingsName(file.getFileName().toString()) && Files.isRegularFile(file))
                    .sorted()
                    .toList();
        } catch (IOException e) {
            throw new StartupException("The settings folder " + folder + " is not a folder that can be read. Correct"
                    + " the path, or give its base with -C.");
        }
    }

    private static boolean isSettingsName(String name) {
        return !name.startsWith(".")
                && (YAML_NAME.matcher(name).matches()
                        || PROPERTIES_NAME.matcher(name).matches());
    }

    static Map<String, String> parse(String name, byte[] bytes) {
        String text = clean(new String(bytes, charsetOf(bytes)));
        Map<String, String> values =
                YAML_NAME.matcher(name).matches() ? YamlSettings.parse(name, text) : properties(name, text);
        // Only now, since a comment in another encoding does no harm.
        values.forEach((key, value) -> {
            if (key.contains("\uFFFD") || value.contains("\uFFFD")) {
                throw new StartupException(
                        "In " + name + ", " + key + " has bytes that are not UTF-8. Save the file as UTF-8.");
            }
        });
        return values;
    }

    /** By the byte-order mark, or else by the zeros round a first character of ASCII. */
    private static Charset charsetOf(byte[] bytes) {
        String start = HexFormat.of().formatHex(bytes, 0, Math.min(bytes.length, 4));
        if (start.matches("fffe0000|..000000")) {
            return Charset.forName("UTF-32LE");
        } else if (start.startsWith("0000")) {
            return Charset.forName("UTF-32BE");
        } else if (start.matches("(fffe|..00).*")) {
            return UTF_16LE;
        }
        return start.matches("(feff|00).*") ? UTF_16BE : UTF_8;
    }

    private static String clean(String text) {
        StringBuilder clean = new StringBuilder();
        // Files that were joined have a mark in the middle too.
        for (String line : LINE_END.split(text.replace("\uFEFF", ""), -1)) {
            int end = line.length();
            while (end > 0 && (line.charAt(end - 1) <= ' ' || Character.isSpaceChar(line.charAt(end - 1)))) {
                end--;
            }
            // Text copied from a web page has no-break spaces, which only a value may keep.
            clean.append(BEFORE_VALUE
                            .matcher(line.substring(0, end))
                            .replaceFirst(start ->
                                    Matcher.quoteReplacement(start.group().replace('\u00A0', ' '))))
                    .append('\n');
        }
        return clean.toString();
    }

    private static Map<String, String> properties(String name, String text) {
        Properties properties = new Properties();
        try {
            properties.load(new StringReader(text));
        } catch (IOException | IllegalArgumentException e) {
            throw new StartupException("In " + name + ", \\u is not followed by four hexadecimal digits. Write a"
                    + " backslash twice, or use / in a path.");
        }
        Map<String, String> values = new HashMap<>();
        for (String key : properties.stringPropertyNames()) {
            String value = properties.getProperty(key);
            if ((key.startsWith("routegraph.") || key.startsWith("server."))
                    && QUOTED.matcher(value).matches()) {
                throw new StartupException("In " + name + ", the value of " + key + " is in quotes, which a properties"
                        + " file keeps as part of it. Remove them, or use YAML.");
            }
            values.put(key, value);
        }
        return values;
    }
}
