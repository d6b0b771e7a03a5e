package dev.routegraph.controllers;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Makes part of a controller reachable by URL; see {@link Controllers}. A public method serves the sub-path of its name,
 * or the controller's own path if it is called {@code index} or after a verb. A field or record component is a nested
 * controller, under its name.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.METHOD, ElementType.FIELD})
public @interface Expose {
    /** The sub-path in place of the Java name, without a slash before it: {@code "sign-up"}. */
    String path() default "";

    /** The HTTP methods that a method serves. Without any, it serves the verb that it is named after, or else GET. */
    String[] methods() default {};

    /** The status of success. Unless it is set, that is 200, which a POST makes 201, or 204 where there is no body. */
    int status() default 0;

    /**
     * The body's media type. Unless it is set, a string is {@code text/plain}, a {@code byte[]} or {@code BodyWriter}
     * {@code application/octet-stream}, and anything else JSON.
     */
    String contentType() default "";

    /** The statuses of the {@code StatusException}s that the method throws, for checks and OpenAPI. */
    int[] errors() default {};
}
