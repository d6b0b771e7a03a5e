package dev.routegraph.internal.cdi;

import static dev.routegraph.Graph.regex;
import static dev.routegraph.actions.Actions.text;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.routegraph.Graph;
import dev.routegraph.PathCache;
import dev.routegraph.Request;
import dev.routegraph.RequestLogger;
import dev.routegraph.Route;
import dev.routegraph.Router;
import dev.routegraph.fixture.Call;
import dev.routegraph.internal.engine.RouterAccess;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.context.RequestScoped;
import jakarta.enterprise.inject.Produces;
import jakarta.enterprise.inject.spi.BeanManager;
import jakarta.inject.Inject;
import java.util.List;
import org.jboss.weld.junit5.EnableWeld;
import org.jboss.weld.junit5.WeldInitiator;
import org.jboss.weld.junit5.WeldSetup;
import org.junit.jupiter.api.Test;

@EnableWeld
class LibraryBeansTest {
    @ApplicationScoped
    static class Api {
        @Produces
        @Route
        Graph pages() {
            return regex("/page/(\\d+)").get(text(request -> request.pathVariable("1")));
        }
    }

    @WeldSetup
    final WeldInitiator weld = WeldInitiator.from(WeldInitiator.createWeld()
                    .addExtension(new RouteGraphExtension())
                    .addBeanClass(Api.class))
            .activate(RequestScoped.class)
            .build();

    @Inject
    Router router;

    @Inject
    PathCache cache;

    @Inject
    Request request;

    @Inject
    BeanManager beans;

    @Test
    void theRouterCacheAndLoggerAreApplicationScoped() {
        assertThat(List.of(Router.class, PathCache.class, RequestLogger.class))
                .allSatisfy(
                        type -> assertThat(beans.resolve(beans.getBeans(type)).getScope())
                                .isEqualTo(ApplicationScoped.class));
    }

    @Test
    void theCacheBeanIsTheOneThatTheRouterUses() {
        RouterAccess.of(router).engine().handle(new Call("GET", "/page/7"));
        assertThat(cache.get("GET", "/page/7")).containsSame(router.endpoints().get(0));
    }

    @Test
    void theInjectedRequestSaysWhenThereIsNone() {
        assertThatThrownBy(() -> request.path()).hasMessageContaining("outside a request");
    }
}
