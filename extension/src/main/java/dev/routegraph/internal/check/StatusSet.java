package dev.routegraph.internal.check;

import java.util.BitSet;
import java.util.Collection;
import java.util.Collections;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;

/**
 * The statuses that can pass a point of a flow. Some are <em>named</em>: a step declares them, or a branch picks them
 * out. The <em>open</em> ones are possible only because a step declares nothing. Immutable.
 */
public final class StatusSet {
    private static final int FIRST = 200;
    private static final int FIRST_REDIRECT = 300;
    private static final int FIRST_ERROR = 400;
    private static final int END = 1000;
    private static final BitSet NO_BITS = new BitSet();

    /** No status at all. */
    public static final StatusSet NONE = new StatusSet(new TreeSet<>(), NO_BITS);

    private static final BitSet ALL_BITS = new BitSet();

    static {
        ALL_BITS.set(FIRST, END);
    }

    private final SortedSet<Integer> named;
    // Only sendable statuses: any other either takes a branch, which names it, or becomes a 500.
    private final BitSet open;

    private StatusSet(SortedSet<Integer> named, BitSet open) {
        this.named = named;
        this.open = open;
    }

    static StatusSet of(Collection<Integer> named) {
        return new StatusSet(new TreeSet<>(named), NO_BITS);
    }

    /** Every status, with names for some. */
    static StatusSet anyBeside(Collection<Integer> named) {
        return new StatusSet(new TreeSet<>(named), ALL_BITS);
    }

    /** The named statuses, in order. */
    public SortedSet<Integer> named() {
        return Collections.unmodifiableSortedSet(named);
    }

    /** Whether statuses that nothing names are possible too. */
    public boolean isOpen() {
        return !open.isEmpty();
    }

    /** Whether a 2xx that nothing names is possible. */
    public boolean hasOpenSuccess() {
        int first = open.nextSetBit(FIRST);
        return first >= 0 && first < FIRST_REDIRECT;
    }

    public boolean isEmpty() {
        return named.isEmpty() && open.isEmpty();
    }

    public boolean contains(int status) {
        return named.contains(status) || (status >= 0 && open.get(status));
    }

    /** The union. */
    public StatusSet plus(StatusSet other) {
        if (isEmpty() || other.isEmpty()) {
            return isEmpty() ? other : this;
        }
        SortedSet<Integer> names = new TreeSet<>(named);
        names.addAll(other.named);
        BitSet bits = (BitSet) open.clone();
        bits.or(other.open);
        return new StatusSet(names, bits);
    }

    StatusSet successes() {
        return between(FIRST, FIRST_REDIRECT);
    }

    StatusSet errors() {
        return between(FIRST_ERROR, END);
    }

    StatusSet minus(StatusSet other) {
        if (other.isEmpty()) {
            return this;
        }
        SortedSet<Integer> names = new TreeSet<>(named);
        names.removeIf(other::contains);
        BitSet bits = (BitSet) open.clone();
        bits.andNot(other.open);
        other.named.subSet(FIRST, END).forEach(bits::clear);
        return new StatusSet(names, bits);
    }

    StatusSet filter(IntPredicate kept) {
        SortedSet<Integer> names = new TreeSet<>(named);
        names.removeIf(status -> !kept.test(status));
        BitSet bits = new BitSet();
        open.stream().filter(kept).forEach(bits::set);
        return new StatusSet(names, bits);
    }

    /** An open status that changes gets its new number as a name. */
    StatusSet map(IntUnaryOperator change) {
        SortedSet<Integer> names = new TreeSet<>();
        named.forEach(status -> names.add(change.applyAsInt(status)));
        BitSet bits = (BitSet) open.clone();
        for (int status = open.nextSetBit(0); status >= 0; status = open.nextSetBit(status + 1)) {
            int changed = change.applyAsInt(status);
            if (changed != status) {
                bits.clear(status);
                names.add(changed);
            }
        }
        return new StatusSet(names, bits);
    }

    private StatusSet between(int from, int to) {
        BitSet bits = (BitSet) open.clone();
        bits.clear(0, from);
        bits.clear(to, END);
        return new StatusSet(new TreeSet<>(named.subSet(from, to)), bits);
    }

    @Override
    public String toString() {
        return named + (isOpen() ? " or undeclared" : "");
    }
}
