package dev.routegraph.internal.engine;

import static dev.routegraph.Flow.step;
import static dev.routegraph.Graph.path;
import static org.assertj.core.api.Assertions.assertThat;

import dev.routegraph.Flow;
import dev.routegraph.fixture.App;
import dev.routegraph.fixture.Call;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

/** Flows against an interpreter that works on the builder's calls as they were written. */
class FlowPropertiesTest {
    private static final int ANY_ERROR = Integer.MIN_VALUE;
    private static final int THROWS = 500;

    sealed interface Expression {}

    record Leaf(int id, int status) implements Expression {}

    record Then(Expression first, Expression second) implements Expression {}

    record On(Expression main, int status, Expression branch) implements Expression {}

    /** How an expression ended: on its main line, perhaps with an error branch in waiting, or in a branch. */
    record End(int status, boolean branched, Expression onError) {}

    @Provide
    Arbitrary<Expression> expressions() {
        return expression(4);
    }

    private Arbitrary<Expression> expression(int depth) {
        Arbitrary<Expression> leaf = Combinators.combine(
                        Arbitraries.integers().between(0, 999),
                        Arbitraries.of(200, 200, 200, 202, 302, 404, 409, THROWS, 7))
                .as(Leaf::new);
        if (depth == 0) {
            return leaf;
        }
        Arbitrary<Expression> smaller = expression(depth - 1);
        return Arbitraries.oneOf(
                leaf,
                Combinators.combine(smaller, smaller).as(Then::new),
                Combinators.combine(smaller, Arbitraries.of(302, 404, THROWS, 7, ANY_ERROR), smaller)
                        .as(On::new));
    }

    @Property(seed = "1", tries = 1000)
    void theEngineTakesTheWayOfTheNaiveInterpreter(@ForAll("expressions") Expression expression) {
        List<Integer> expected = new ArrayList<>();
        int status = run(expression, expected);
        List<Integer> taken = new ArrayList<>();
        Call call = App.of(path("/").get(build(expression, taken))).get("/");
        assertThat(taken).isEqualTo(expected);
        assertThat(call.status).isEqualTo(status < 200 ? 500 : status);
    }

    private static Flow build(Expression expression, List<Integer> way) {
        if (expression instanceof Then then) {
            return build(then.first(), way).then(build(then.second(), way));
        }
        if (expression instanceof On on) {
            Flow main = build(on.main(), way);
            return on.status() == ANY_ERROR
                    ? main.onError(build(on.branch(), way))
                    : main.on(on.status(), build(on.branch(), way));
        }
        Leaf leaf = (Leaf) expression;
        return step("leaf", (request, response) -> {
            way.add(leaf.id());
            if (leaf.status() == THROWS) {
                throw new IOException();
            }
            return leaf.status();
        });
    }

    private static int run(Expression expression, List<Integer> way) {
        End end = interpret(expression, way);
        return end.onError() == null ? end.status() : run(end.onError(), way);
    }

    private static End interpret(Expression expression, List<Integer> way) {
        if (expression instanceof Then then) {
            End first = interpret(then.first(), way);
            return first.branched() || first.status() / 100 != 2 ? first : interpret(then.second(), way);
        }
        if (expression instanceof On on) {
            End end = interpret(on.main(), way);
            if (!end.branched() && end.status() == on.status()) {
                return new End(run(on.branch(), way), true, null);
            }
            boolean waits = !end.branched() && on.status() == ANY_ERROR && end.status() >= 400 && end.onError() == null;
            return waits ? new End(end.status(), false, on.branch()) : end;
        }
        Leaf leaf = (Leaf) expression;
        way.add(leaf.id());
        return new End(leaf.status(), false, null);
    }
}
