package dev.routegraph;

import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A cookie to set. Its path is the application's root, and the attributes left unset come from the settings {@code
 * routegraph.cookies.*}. Immutable: each method gives a changed copy.
 *
 * <pre>{@code
 * response.cookie(Cookie.of("theme", "dark").maxAge(Duration.ofDays(365)).httpOnly(false));
 * }</pre>
 */
public final class Cookie {
    private static final Pattern ATTRIBUTE_VALUE = Pattern.compile("[\\x20-\\x7E&&[^;]]*");

    private final String name;
    private final String value;
    private final Map<String, String> attributes;

    private Cookie(String name, String value, Map<String, String> attributes) {
        this.name = name;
        this.value = value;
        this.attributes = attributes;
    }

    /**
     * A cookie for the browser's session. What a cookie's value cannot hold is percent-encoded on the wire, and {@link
     * Request#cookies} decodes it.
     *
     * @throws IllegalArgumentException if the name is not an HTTP token
     */
    public static Cookie of(String name, String value) {
        return new Cookie(Tokens.require(name, "cookie name"), Objects.requireNonNull(value, "value"), Map.of());
    }

    /** Limits the cookie to a path of the server, context path included. */
    public Cookie path(String path) {
        return with("Path", path);
    }

    /** Shares the cookie with a domain and its subdomains. The empty string means this host alone. */
    public Cookie domain(String domain) {
        return with("Domain", domain);
    }

    /** Keeps the cookie this long. Zero deletes it. */
    public Cookie maxAge(Duration age) {
        return with("Max-Age", Long.toString(Math.max(0, age.toSeconds())));
    }

    /** Keeps the cookie until this time. */
    public Cookie expires(Instant time) {
        return with("Expires", time.toString());
    }

    /** Whether it is sent over HTTPS only. */
    public Cookie secure(boolean secure) {
        return with("Secure", Boolean.toString(secure));
    }

    /** Whether it is hidden from scripts. */
    public Cookie httpOnly(boolean httpOnly) {
        return with("HttpOnly", Boolean.toString(httpOnly));
    }

    /** Whether it is kept apart for each top-level site. This implies {@code Secure}. */
    public Cookie partitioned(boolean partitioned) {
        return with("Partitioned", Boolean.toString(partitioned));
    }

    /** {@code Strict}, {@code Lax} or {@code None}, in any letter case. {@code None} implies {@code Secure}. */
    public Cookie sameSite(String policy) {
        return Stream.of("Strict", "Lax", "None")
                .filter(policy::equalsIgnoreCase)
                .findFirst()
                .map(known -> with("SameSite", known))
                .orElseThrow(() -> new IllegalArgumentException(
                        "SameSite of the cookie " + name + " is \"" + policy + "\". Use Strict, Lax or None."));
    }

    /** The name. */
    public String name() {
        return name;
    }

    /** The value, not encoded. */
    public String value() {
        return value;
    }

    /** The attributes that were set, by their HTTP names. Flags are "true" or "false", and a time is ISO 8601. */
    public Map<String, String> attributes() {
        return attributes;
    }

    private Cookie with(String attribute, String text) {
        if (!ATTRIBUTE_VALUE.matcher(text).matches()) {
            throw new IllegalArgumentException(
                    attribute + " of the cookie " + name + " may hold only printable ASCII, without \";\".");
        }
        Map<String, String> changed = new LinkedHashMap<>(attributes);
        changed.put(attribute, text);
        return new Cookie(name, value, Collections.unmodifiableMap(changed));
    }
}
