package dev.routegraph.internal.standalone;

import dev.routegraph.internal.support.StartupException;
import java.io.StringReader;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.nodes.Tag;

/** Flattens YAML to dotted keys. Values stay as written: {@code no} and {@code 010} are not converted. Not thread-safe. */
final class YamlSettings {
    private static final int LONGEST_KEY = 1000;

    private final String name;
    private final Map<String, String> values = new HashMap<>();

    private YamlSettings(String name) {
        this.name = name;
    }

    static Map<String, String> parse(String name, String text) {
        YamlSettings settings = new YamlSettings(name);
        LoaderOptions options = new LoaderOptions();
        options.setMergeOnCompose(true);
        try {
            new Yaml(options).composeAll(new StringReader(text)).forEach(settings::addDocument);
        } catch (MarkedYAMLException e) {
            // Its own message quotes the line, which may hold a secret.
            throw settings.fault(e.getProblemMark().getLine(), e.getProblem());
        } catch (YAMLException e) {
            throw new StartupException(name + " is not YAML (" + e.getMessage() + "). Save it as UTF-8 text.");
        }
        return settings.values;
    }

    private void addDocument(Node document) {
        if (document instanceof MappingNode) {
            add("", document);
        } else if (!document.getTag().equals(Tag.NULL)) {
            throw fault(document.getStartMark().getLine(), "expected \"key: value\"");
        }
    }

    private void add(String key, Node node) {
        if (key.length() > LONGEST_KEY) {
            throw fault(node.getStartMark().getLine(), "an alias refers to itself");
        } else if (node instanceof MappingNode mapping) {
            mapping.getValue().forEach(member -> addMember(key, member));
        } else if (node instanceof SequenceNode sequence) {
            addList(key, sequence.getValue());
        } else {
            values.put(key, text(node));
        }
    }

    private void addMember(String parent, NodeTuple member) {
        String key = text(member.getKeyNode());
        add(parent.isEmpty() ? key : parent + "." + key, member.getValueNode());
    }

    /** MicroProfile Config's lists have commas, and Helidon's have indexes. */
    private void addList(String key, List<Node> members) {
        if (key.startsWith("server.") || !members.stream().allMatch(ScalarNode.class::isInstance)) {
            for (int i = 0; i < members.size(); i++) {
                add(key + "[" + i + "]", members.get(i));
            }
        } else {
            values.put(
                    key,
                    members.stream()
                            .map(member -> text(member).replace(",", "\\,"))
                            .collect(Collectors.joining(",")));
        }
    }

    private String text(Node node) {
        if (node instanceof ScalarNode scalar) {
            return scalar.getTag().equals(Tag.NULL) ? "" : scalar.getValue();
        }
        throw fault(node.getStartMark().getLine(), "a key must be plain text");
    }

    private StartupException fault(int lineIndex, String problem) {
        return new StartupException(name + " is not valid YAML at line " + (lineIndex + 1) + ": " + problem
                + ". Indent with spaces, and quote a value that has special characters.");
    }
}
