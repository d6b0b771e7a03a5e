package dev.routegraph;

import jakarta.inject.Qualifier;
import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks a producer of a {@link Hook} that runs for every request, before routing. Only such hooks may call {@link
 * Request#rewritePath}. They run by {@code @Priority}, lowest first (2500 without one), then by producer name.
 */
@Qualifier
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.METHOD, ElementType.FIELD, ElementType.PARAMETER})
public @interface Initialize {}
