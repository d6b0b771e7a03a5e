package dev.routegraph.internal.support;

import dev.routegraph.StatusException;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Text that a regular expression may read only so often, so that no input can make a match run for long. The bound
 * counts reads, not time, and so gives the same answer on a busy machine. One instance serves one match on one thread.
 */
public final class BoundedText implements CharSequence {
    private static final long BASE_READS = 5_000_000;
    private static final long READS_PER_CHARACTER = 20;

    private final String text;
    private final Allowance allowance;

    private BoundedText(String text, Allowance allowance) {
        this.text = text;
        this.allowance = allowance;
    }

    /** A bound that the matches on one input share, so that many values cannot each take all of it. Not thread-safe. */
    public static final class Allowance {
        private long readsLeft;

        public Allowance(long inputLength) {
            this.readsLeft = BASE_READS + READS_PER_CHARACTER * inputLength;
        }

        /** Whether the pattern occurs in the text. Throws 400 once the allowance is used up. */
        public boolean find(Pattern pattern, String text) {
            return run(pattern, text, Matcher::find);
        }

        /** Does any work with a matcher over the text. Throws 400 once the allowance is used up. */
        public <T> T run(Pattern pattern, String text, Function<Matcher, T> work) {
            try {
                return work.apply(pattern.matcher(new BoundedText(text, this)));
            } catch (StackOverflowError e) {
                throw tooCostly(text);
            }
        }
    }

    /**
     * Matches a client's text: {@code match(pattern, text, Matcher::matches)}.
     *
     * @return the matcher if {@code search} succeeded
     * @throws StatusException 400 if the match takes too much work or stack
     */
    public static @Nullable Matcher match(Pattern pattern, String text, Predicate<Matcher> search) {
        return run(pattern, text, matcher -> search.test(matcher) ? Optional.of(matcher) : Optional.<Matcher>empty())
                .orElse(null);
    }

    /** Does any other work with a matcher over a client's text, under the same bound. */
    public static <T> T run(Pattern pattern, String text, Function<Matcher, T> work) {
        return new Allowance(text.length()).run(pattern, text, work);
    }

    private static StatusException tooCostly(String text) {
        return StatusException.badRequest("A value of " + text.length()
                + " characters takes too long to match against a pattern. Send a shorter one.");
    }

    @Override
    public char charAt(int index) {
        if (--allowance.readsLeft < 0) {
            throw tooCostly(text);
        }
        return text.charAt(index);
    }

    @Override
    public int length() {
        return text.length();
    }

    @Override
    public CharSequence subSequence(int start, int end) {
        return text.substring(start, end);
    }

    @Override
    public String toString() {
        return text;
    }
}
