package dev.routegraph.helidon;

import jakarta.enterprise.inject.Stereotype;
import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Makes a picocli command a bean, and a subcommand of {@link Main}. It runs on the main thread, with the container
 * started, the request context active and no port open. A {@code Callable<Integer>} gives the exit status.
 *
 * <pre>
 * &#64;Subcommand
 * &#64;Command(name = "greet", description = "Greets someone.")
 * public class Greet implements Runnable {
 *     &#64;Inject Greetings greetings;
 *     &#64;Parameters String name;
 *
 *     public void run() {
 *         System.out.println(greetings.to(name));
 *     }
 * }
 * </pre>
 *
 * <p>Give it no normal scope: picocli would set the fields of the proxy.
 */
@Stereotype
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
public @interface Subcommand {}
