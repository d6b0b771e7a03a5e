package dev.routegraph.internal.helidon;

import io.helidon.common.uri.UriValidator;
import io.helidon.http.HeaderNames;
import io.helidon.http.Headers;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Checks the {@code Host} header of a connection's requests, each value once. Helidon's own check runs its regular
 * expressions for every request, which costs as much as the whole engine. Used by one thread.
 */
final class HostCheck {
    private static final Pattern PORT = Pattern.compile(":\\d{1,5}$");

    private @Nullable String accepted;

    /** Throws a 400 for Helidon to send. */
    void check(Headers headers) {
        List<String> hosts = headers.all(HeaderNames.HOST, List::of);
        if (hosts.size() != 1 || !(hosts.get(0).equals(accepted) || isValid(hosts.get(0)))) {
            throw Refusals.of(400, "The request needs exactly one Host header, with a host name and perhaps a port.");
        }
        accepted = hosts.get(0);
    }

    private static boolean isValid(String authority) {
        String host = PORT.matcher(authority).replaceFirst("");
        try {
            UriValidator.validateHost(host);
            return !host.isEmpty();
        } catch (IllegalArgumentException e) {
            return false;
        }
    }
}
