package dev.routegraph.bench.engine;

import java.util.List;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** Calls through an interface that has four classes, in a bare loop: what a step costs until its chain is joined. */
@State(Scope.Benchmark)
public class BareCallBenchmark {
    private interface Call {
        int status();
    }

    private static final List<Call> CLASSES = List.of(() -> 200, () -> 200, () -> 200, () -> 200);

    private final Call[] calls = IntStream.range(0, FlowBenchmark.FURTHER)
            .mapToObj(i -> CLASSES.get(i % CLASSES.size()))
            .toArray(Call[]::new);

    @Benchmark
    public int callAll() {
        int status = 200;
        for (int i = 0; status == 200 && i < calls.length; i++) {
            status = calls[i].status();
        }
        return status;
    }
}
