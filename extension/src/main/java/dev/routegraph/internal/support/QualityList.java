package dev.routegraph.internal.support;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;

/** Reads the headers that rate their members with q-values, such as {@code Accept}. Thread-safe. */
public final class QualityList {
    private static final Pattern QUALITY = Pattern.compile("\\d(\\.\\d{0,9})?|\\.\\d{1,9}");

    private QualityList() {}

    /** One member, with its quality from 0 to 1. Immutable. */
    public record Member(MediaType value, double quality) {}

    /** The well-formed members of all of a header's lines, best first, and on a tie in the order sent. */
    public static List<Member> parse(List<String> headerLines) {
        List<Member> members = new ArrayList<>();
        for (String line : headerLines) {
            for (String text : MediaType.split(line, ',')) {
                MediaType value = MediaType.parse(text);
                String quality = value.parameters().getOrDefault("q", "1");
                if (!value.name().isEmpty() && QUALITY.matcher(quality).matches()) {
                    members.add(new Member(value, Math.min(1, Double.parseDouble(quality))));
                }
            }
        }
        members.sort(Comparator.comparingDouble(Member::quality).reversed());
        return members;
    }
}
