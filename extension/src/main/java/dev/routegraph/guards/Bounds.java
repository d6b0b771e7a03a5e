package dev.routegraph.guards;

import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A lower bound, an upper bound or both, each included, on a number or on a string's length. Immutable. */
record Bounds(
        boolean ofLength,
        @Nullable BigDecimal least,
        @Nullable BigDecimal most) {
    static Bounds of(boolean ofLength, @Nullable Number least, @Nullable Number most) {
        return new Bounds(ofLength, least == null ? null : exact(least), most == null ? null : exact(most));
    }

    boolean isBackwards() {
        return least != null && most != null && least.compareTo(most) > 0;
    }

    boolean admit(Object value) {
        String text = value.toString();
        BigDecimal measure =
                ofLength ? BigDecimal.valueOf(text.codePointCount(0, text.length())) : new BigDecimal(text);
        return (least == null || measure.compareTo(least) >= 0) && (most == null || measure.compareTo(most) <= 0);
    }

    /** What still holds once later bounds have replaced their sides. */
    Optional<Bounds> beside(Bounds later) {
        Bounds left = new Bounds(ofLength, later.least == null ? least : null, later.most == null ? most : null);
        return left.least == null && left.most == null ? Optional.empty() : Optional.of(left);
    }

    String reason() {
        String start = ofLength ? "must have a length of " : "must be ";
        if (least == null || most == null) {
            return start + (least == null ? "at most " + most : "at least " + least);
        }
        return start + (least.compareTo(most) == 0 ? "exactly " + least : least + " to " + most);
    }

    Map<String, Object> keywords() {
        Map<String, Object> keywords = new LinkedHashMap<>();
        if (least != null) {
            keywords.put(ofLength ? "minLength" : "minimum", least);
        }
        if (most != null) {
            keywords.put(ofLength ? "maxLength" : "maximum", most);
        }
        return keywords;
    }

    // By way of text, so that the double 0.1 is a tenth.
    private static BigDecimal exact(Number number) {
        return new BigDecimal(number.toString());
    }
}
