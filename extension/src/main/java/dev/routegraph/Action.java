package dev.routegraph;

/**
 * One step of a {@link Flow}: a lambda or a bean of any scope. It is called for many requests at once, so it must be
 * thread-safe.
 */
@FunctionalInterface
public interface Action {
    /**
     * Does the step's work.
     *
     * @return the status, which chooses the next step or becomes the response's
     * @throws Exception counts as status 500, or as its own status if it is a {@link StatusException}
     */
    int process(Request request, Response response) throws Exception;
}
