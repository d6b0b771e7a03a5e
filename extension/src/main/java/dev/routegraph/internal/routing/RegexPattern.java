package dev.routegraph.internal.routing;

import dev.routegraph.Graph;
import dev.routegraph.internal.support.BoundedText;
import dev.routegraph.internal.support.Texts;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A path with a regular expression in it. Its templates become parts of one expression, whose numbered variables count
 * the groups of the regex graphs alone, outermost first. Immutable.
 */
public final class RegexPattern implements PathPattern {
    private final Pattern pattern;
    private final Map<String, Integer> groups;
    private final List<String> variables;
    private final int literalLength;

    private RegexPattern(String source, Map<String, Integer> groups, int literalLength) {
        this.pattern = Regexes.compile(source);
        this.groups = groups;
        this.variables = List.copyOf(groups.keySet());
        this.literalLength = literalLength;
    }

    static RegexPattern of(List<Graph> graphs) {
        List<Graph> parts =
                graphs.stream().filter(graph -> !graph.pattern().isEmpty()).toList();
        Joiner joiner = new Joiner();
        for (int i = 0; i < parts.size(); i++) {
            Graph graph = parts.get(i);
            boolean slashFollows = i + 1 < parts.size()
                    && Regexes.withoutAnchors(parts.get(i + 1).pattern()).startsWith("/");
            String text = graph.isRegex() ? Regexes.withoutAnchors(graph.pattern()) : graph.pattern();
            if (slashFollows && text.endsWith("/")) {
                text = text.substring(0, text.length() - (text.endsWith("\\/") ? 2 : 1));
            }
            if (graph.isRegex()) {
                joiner.addRegex(Regexes.anchoredWithin(text, i == parts.size() - 1));
            } else {
                TemplateParser.parse(text).forEach(joiner::addSegment);
            }
        }
        return new RegexPattern(joiner.source.toString(), joiner.groups, joiner.literalLength);
    }

    /** Matches what has matched before, now for its groups. */
    static Matcher rematch(Pattern pattern, String text) {
        Matcher matcher = BoundedText.match(pattern, text, Matcher::matches);
        if (matcher == null) {
            throw new IllegalStateException("The PathCache bean gave a route that does not match " + Texts.quote(text)
                    + ". It must key its entries by the whole method and path.");
        }
        return matcher;
    }

    /** The whole expression. */
    public Pattern pattern() {
        return pattern;
    }

    @Override
    public List<String> variables() {
        return variables;
    }

    @Override
    public @Nullable String[] bind(String path) {
        Matcher matcher = rematch(pattern, path);
        @Nullable String[] values = new String[variables.size()];
        int next = 0;
        for (int group : groups.values()) {
            String value = matcher.group(group);
            values[next++] = value == null ? null : RequestPaths.decodeFully(value);
        }
        return values;
    }

    @Override
    public String shape() {
        return "~" + pattern.pattern();
    }

    @Override
    public int literalLength() {
        return literalLength;
    }

    @Override
    public long depth() {
        return Regexes.slashCount(pattern.pattern());
    }

    @Override
    public List<PathPattern> andBelow() {
        return List.of(new RegexPattern(pattern.pattern() + "(?:(?:/|(?<=/)).*)?", groups, literalLength));
    }

    /** Joins the parts, and keeps track of where their groups land. */
    private static final class Joiner {
        private final StringBuilder source = new StringBuilder();
        private final Map<String, Integer> groups = new LinkedHashMap<>();
        private int groupCount;
        private int numberedCount;
        private int literalLength;
        private boolean tookTheRest;

        void addRegex(String regex) {
            int count = Regexes.groupCount(regex);
            for (int group = 1; group <= count; group++) {
                bind(Integer.toString(++numberedCount), group);
            }
            Regexes.namedGroups(regex).forEach(this::bind);
            String relocated = Regexes.relocated(regex, groupCount);
            // A group keeps an alternative or an inline flag from reaching the other parts.
            append(regex.contains("|") || relocated.contains("(?") ? "(?:" + relocated + ")" : relocated, count);
            literalLength += Regexes.literalLength(regex);
        }

        void addSegment(Segment segment) {
            literalLength += 1 + segment.literalLength();
            segment.variables().forEach((name, group) -> bind(name, Math.max(1, group)));
            switch (segment.kind()) {
                case LITERAL -> append("/" + Pattern.quote(segment.text()), 0);
                case VARIABLE -> append("/([^/]+)", 1);
                case REST -> {
                    append("/(.*)", 1);
                    tookTheRest = true;
                }
                case PATTERN -> addPatternSegment(segment.text());
            }
        }

        /** A constraint such as {@code .+} must end where its segment does: the text after it is matched twice. */
        private void addPatternSegment(String regex) {
            append("/(?=[^/]+([/].*|)\\z)", 1);
            int remainder = groupCount;
            groups.replaceAll((name, group) -> group >= remainder ? group + 1 : group);
            append(Regexes.relocated(regex, groupCount) + "(?=\\" + remainder + "\\z)", Regexes.groupCount(regex));
        }

        private void append(String regex, int addedGroups) {
            if (tookTheRest) {
                throw TemplatePattern.restIsNotLast();
            }
            source.append(regex);
            groupCount += addedGroups;
        }

        private void bind(String name, int groupInPart) {
            if (groups.put(name, groupCount + groupInPart) != null) {
                throw PathPattern.boundTwice(name);
            }
        }
    }
}
