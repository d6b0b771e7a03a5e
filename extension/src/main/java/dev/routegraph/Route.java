package dev.routegraph;

import jakarta.inject.Qualifier;
import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks a producer method or field whose {@link Graph} the application serves. The producer is called once, at
 * start-up. Its {@code @Priority}, lowest first, orders its regex routes among those of other producers.
 *
 * <pre>{@code
 * @Produces @Route
 * Graph hello() {
 *     return path("/hello").get(text(request -> "Hello"));
 * }
 * }</pre>
 */
@Qualifier
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.METHOD, ElementType.FIELD, ElementType.PARAMETER})
public @interface Route {}
