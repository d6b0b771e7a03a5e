package dev.routegraph.controllers;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Gives a controller method's parameter a value of the query, in place of a path segment; see {@link Controllers}. It is
 * required, unless it is an {@code Optional}, a list or a boolean.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.PARAMETER)
public @interface Query {
    /** The name in the query. Without it, that is the parameter's own, which needs {@code javac -parameters}. */
    String value() default "";
}
