package dev.routegraph.internal.explorer;

import dev.routegraph.internal.engine.Engine;
import dev.routegraph.internal.engine.Exchange;
import dev.routegraph.internal.engine.ExchangeListener;
import dev.routegraph.internal.engine.RouterAccess;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Hands each answered request, but the explorer's own, to its engine's {@link Recording}. Thread-safe. */
public final class Recorder implements ExchangeListener {
    private volatile @Nullable Recording recording;

    /** Empty where the explorer is off. */
    static Optional<Recording> of(Engine engine) {
        return engine.parts().listeners().stream()
                .filter(Recorder.class::isInstance)
                .findFirst()
                .map(listener -> ((Recorder) listener).recording(engine));
    }

    @Override
    public boolean needsTrace() {
        return true;
    }

    @Override
    public void ended(Exchange exchange) {
        if (exchange.endpoint().filter(ExplorerPage::serves).isEmpty()) {
            Recording known = recording;
            (known != null
                            ? known
                            : recording(RouterAccess.of(exchange.router()).engine()))
                    .add(exchange);
        }
    }

    // A listener is made before its engine.
    private synchronized Recording recording(Engine engine) {
        Recording known = recording;
        if (known == null) {
            known = new Recording(engine);
            recording = known;
        }
        return known;
    }
}
