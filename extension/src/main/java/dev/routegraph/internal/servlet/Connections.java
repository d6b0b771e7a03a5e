package dev.routegraph.internal.servlet;

import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletRequestWrapper;
import java.io.IOException;
import java.lang.reflect.Method;
import java.util.List;

/**
 * Ends a response so that the client can tell that it is cut short. The Servlet API has no way to do that: after an
 * exception Tomcat closes the connection, but the other servers end the body as if it were whole. Thread-safe.
 */
final class Connections {
    /** For each server, the calls that lead from its own request to closing the connection or the HTTP/2 stream. */
    private static final List<String> CLOSERS = List.of(
            // WildFly
            "getExchange getConnection close",
            // Payara and GlassFish
            "getUnwrappedCoyoteRequest getCoyoteRequest getRequest getProcessingState getHttpContext getCloseable terminateSilently",
            // Open Liberty
            "getIRequest getHttpInboundConnection getTCPConnectionContext getSocketIOChannel close");

    private Connections() {}

    /** Closes the connection, or else throws what the server should be given. */
    static void cut(ServletRequest request) throws IOException {
        ServletRequest own = request;
        while (own instanceof ServletRequestWrapper wrapper) {
            own = wrapper.getRequest();
        }
        for (String calls : CLOSERS) {
            if (follow(own, calls)) {
                return;
            }
        }
        throw new CutShort();
    }

    private static boolean follow(Object request, String calls) {
        Object current = request;
        try {
            for (String name : calls.split(" ", -1)) {
                if (current == null) {
                    return false;
                }
                Method method = current.getClass().getMethod(name);
                method.trySetAccessible(); // a public method may be declared in a class that is not public
                current = method.invoke(current);
            }
            return true;
        } catch (ReflectiveOperationException anotherServer) {
            return false;
        }
    }

    /** Has no stack trace, since the engine has logged the cause. */
    private static final class CutShort extends IOException {
        private static final long serialVersionUID = 1L;

        CutShort() {
            super("RouteGraph cut the response short, because its stream failed");
        }

        @Override
        public synchronized Throwable fillInStackTrace() {
            return this;
        }
    }
}
