package dev.routegraph.internal.servlet;

import jakarta.servlet.FilterRegistration;
import jakarta.servlet.ServletContainerInitializer;
import jakarta.servlet.ServletContext;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Adds RouteGraph to each web application that holds the jar. Thread-safe. */
public final class RouteGraphInitializer implements ServletContainerInitializer {
    @Override
    public void onStartup(@Nullable Set<Class<?>> classes, ServletContext context) {
        RouteGraphFilter filter = new RouteGraphFilter();
        FilterRegistration.Dynamic registration = context.addFilter("RouteGraph", filter);
        // Null if this ran before, as it does when the server has the jar too.
        if (registration != null) {
            registration.setAsyncSupported(true);
            context.addListener(new RouteGraphListener(filter, registration));
        }
    }
}
