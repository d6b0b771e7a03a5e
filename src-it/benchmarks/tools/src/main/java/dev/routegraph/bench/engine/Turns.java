package dev.routegraph.bench.engine;

import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/**
 * Lets the two sides of a comparison take turns in one JVM, an iteration each, since the machine's speed drifts by more
 * than a target allows. JMH changes the side while no thread measures.
 */
@State(Scope.Benchmark)
public class Turns {
    static final int CYCLE = 4;

    /** 0 for the baseline, and 1 for what is compared with it. */
    int side;

    private int iteration;

    /** The order is 0, 1, 1, 0, so that a steady drift favours neither. */
    static int sideOf(int iteration) {
        return (iteration + 1) / 2 % 2;
    }

    @Setup(Level.Iteration)
    public void next() {
        side = sideOf(iteration++);
    }
}
