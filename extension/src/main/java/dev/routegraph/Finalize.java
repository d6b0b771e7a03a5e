package dev.routegraph;

import jakarta.inject.Qualifier;
import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks a producer of a {@link Hook} that sees every response of the router, with its final status, and may change it.
 * {@link Verdict#stop} sets the status and skips the later ones. They are ordered as {@link Initialize} hooks are.
 */
@Qualifier
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.METHOD, ElementType.FIELD, ElementType.PARAMETER})
public @interface Finalize {}
