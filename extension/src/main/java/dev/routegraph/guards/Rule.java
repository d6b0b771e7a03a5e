package dev.routegraph.guards;

import dev.routegraph.Request;
import java.util.Map;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;

/**
 * One demand on a field. Immutable.
 *
 * @param test of the converted value; the kinds up to {@code READ_ONLY} come before there is one, and ignore it
 * @param keywords what it adds to the field's JSON Schema
 */
record Rule<T>(
        Kind kind,
        String reason,
        BiPredicate<? super T, Request> test,
        Map<String, Object> keywords,
        @Nullable Refusal refusal) {

    /** A field has at most one rule of each kind, callbacks aside. */
    enum Kind {
        TYPE,
        REQUIRED,
        NOT_NULL,
        READ_ONLY,
        LENGTH,
        RANGE,
        PATTERN,
        CALLBACK
    }

    static <T> Rule<T> of(Kind kind, String reason) {
        return new Rule<>(kind, reason, (value, request) -> true, Map.of(), null);
    }

    Rule<T> refusing(Refusal own) {
        return new Rule<>(kind, reason, test, keywords, own);
    }
}
