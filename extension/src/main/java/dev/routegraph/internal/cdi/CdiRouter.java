package dev.routegraph.internal.cdi;

import dev.routegraph.internal.engine.RouterAccess;
import jakarta.enterprise.inject.spi.BeanManager;

/** The type of the router bean, through which a host reaches its container. Thread-safe. */
public interface CdiRouter extends RouterAccess {
    BeanManager beanManager();
}
