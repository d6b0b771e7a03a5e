package dev.routegraph.internal.input;

import dev.routegraph.internal.support.MediaType;
import dev.routegraph.internal.support.QualityList;
import dev.routegraph.internal.support.Setting;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Chooses media types and languages by a client's q-values. Thread-safe. */
public final class Negotiation {
    public static final Setting<Locale> DEFAULT_LANGUAGE = new Setting<>(
            "routegraph.default-language",
            "en",
            "a language tag such as en or de-CH",
            text -> language(text).orElseThrow(IllegalArgumentException::new));

    private Negotiation() {}

    public static Optional<String> preferredType(List<String> acceptLines, String... offered) {
        List<QualityList.Member> ranges = QualityList.parse(acceptLines).stream()
                .filter(range -> range.value().name().matches("\\*|[^/\\s]+/[^/\\s]+"))
                .toList();
        String best = null;
        double bestQuality = 0;
        for (String type : offered) {
            double quality =
                    ranges.isEmpty() ? 1 : quality(MediaType.parse(type).name(), ranges);
            if (quality > bestQuality) {
                best = type;
                bestQuality = quality;
            }
        }
        return Optional.ofNullable(best);
    }

    /** The most specific range that covers a type decides. */
    private static double quality(String type, List<QualityList.Member> ranges) {
        for (String name : List.of(type, type.substring(0, type.indexOf('/') + 1) + "*", "*/*", "*")) {
            for (QualityList.Member range : ranges) {
                if (range.value().name().equals(name)) {
                    return range.quality();
                }
            }
        }
        return 0;
    }

    public static List<Locale> languages(List<String> acceptLanguageLines, Locale fallback) {
        List<Locale> languages = QualityList.parse(acceptLanguageLines).stream()
                .filter(member -> member.quality() > 0)
                .flatMap(member -> language(member.value().name()).stream())
                .distinct()
                .toList();
        return languages.isEmpty() ? List.of(fallback) : languages;
    }

    /** Scripts send their locale as the system spells it: {@code en_US.UTF-8}. */
    private static Optional<Locale> language(String tag) {
        return Optional.of(Locale.forLanguageTag(tag.split("\\.", 2)[0].replace('_', '-')))
                .filter(locale -> !locale.getLanguage().isEmpty());
    }
}
