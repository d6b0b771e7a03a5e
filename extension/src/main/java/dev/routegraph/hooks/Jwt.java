package dev.routegraph.hooks;

import dev.routegraph.Key;
import dev.routegraph.internal.support.AuthSettings;
import dev.routegraph.internal.support.Settings;
import dev.routegraph.internal.support.StartupException;
import dev.routegraph.internal.support.Texts;
import dev.routegraph.internal.support.WebSettings;
import jakarta.json.JsonObject;
import java.security.PublicKey;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * The rules for bearer tokens, for {@link Auth#jwt}. Immutable: each method gives a changed copy.
 *
 * <pre>{@code
 * Auth.jwt(Jwt.of("https://id.example.com", "shop").jwksUrl("https://id.example.com/keys"))
 * }</pre>
 *
 * <p>A token must be signed with the key by an allowed algorithm, name the issuer and the audience, have a subject and
 * an expiry, and be valid now. Its subject becomes the principal's name. Of {@link #jwksUrl}, {@link #publicKey} and
 * {@link #secret}, the last one called counts; with none, start-up fails.
 */
public final class Jwt {
    /** The claims of the request's token. */
    public static final Key<JsonObject> CLAIMS = Key.of("JWT claims");

    private final String issuer;
    private final String audience;
    private final @Nullable JwtKeys keys;
    private final List<String> algorithms;
    private final String rolesClaim;
    private final Duration clockSkew;

    private Jwt(
            String issuer,
            String audience,
            @Nullable JwtKeys keys,
            List<String> algorithms,
            String rolesClaim,
            Duration clockSkew) {
        this.issuer = issuer;
        this.audience = audience;
        this.keys = keys;
        this.algorithms = algorithms;
        this.rolesClaim = rolesClaim;
        this.clockSkew = clockSkew;
    }

    /** Tokens whose {@code iss} is this issuer, and whose {@code aud} is or holds this audience. */
    public static Jwt of(String issuer, String audience) {
        if (issuer.isBlank() || audience.isBlank()) {
            throw new StartupException("Jwt.of has a blank issuer or audience. Give the tokens' \"iss\" and \"aud\".");
        }
        return new Jwt(
                issuer,
                audience,
                null,
                List.of(),
                WebSettings.DEFAULTS.get(AuthSettings.JWT_ROLES_CLAIM),
                WebSettings.DEFAULTS.get(AuthSettings.JWT_CLOCK_SKEW));
    }

    /** The rules in the settings {@code routegraph.auth.jwt.*}. */
    public static Jwt fromSettings() {
        Settings settings = Settings.load();
        return of(settings.get(AuthSettings.JWT_ISSUER), settings.get(AuthSettings.JWT_AUDIENCE))
                .with(JwtKeys.in(settings))
                .algorithms(settings.find(AuthSettings.JWT_ALGORITHMS)
                        .orElse(List.of())
                        .toArray(new String[0]))
                .rolesClaim(settings.get(AuthSettings.JWT_ROLES_CLAIM))
                .clockSkew(settings.get(AuthSettings.JWT_CLOCK_SKEW));
    }

    /** Takes the keys from a JSON Web Key Set, which is fetched when a request needs it and kept for five minutes. */
    public Jwt jwksUrl(String url) {
        return with(JwtKeys.remote(url));
    }

    /** Checks signatures with an RSA or elliptic-curve key. */
    public Jwt publicKey(PublicKey key) {
        return with(new JwtKeys.Local(key));
    }

    /** Checks signatures with a shared secret of at least 32 bytes. */
    public Jwt secret(byte[] secret) {
        return with(JwtKeys.secret(secret));
    }

    /**
     * The algorithms that are allowed. By default HS256 for a secret, RS256 for an RSA key, the curve's own for an
     * elliptic-curve key, and RS256 and ES256 for a key set. One that does not fit the key stops start-up.
     */
    public Jwt algorithms(String... names) {
        List<String> upper =
                Arrays.stream(names).map(name -> name.toUpperCase(Locale.ROOT)).toList();
        return new Jwt(issuer, audience, keys, upper, rolesClaim, clockSkew);
    }

    /**
     * The claim that holds the roles, as an array or as words between spaces: {@code roles} by default. Dots lead into
     * objects, as in {@code realm_access.roles}, unless a claim has that very name.
     */
    public Jwt rolesClaim(String name) {
        return new Jwt(issuer, audience, keys, algorithms, name, clockSkew);
    }

    /** How far the issuer's clock may differ from this one, up to an hour. By default a minute. */
    public Jwt clockSkew(Duration skew) {
        if (skew.isNegative() || skew.compareTo(Duration.ofHours(1)) > 0) {
            throw new StartupException("The clock skew for JWTs is " + skew + ". Give one from zero to an hour.");
        }
        return new Jwt(issuer, audience, keys, algorithms, rolesClaim, skew);
    }

    private Jwt with(JwtKeys newKeys) {
        return new Jwt(issuer, audience, newKeys, algorithms, rolesClaim, clockSkew);
    }

    String issuer() {
        return issuer;
    }

    String audience() {
        return audience;
    }

    JwtKeys keys() {
        if (keys == null) {
            throw new StartupException(
                    "The JWTs of " + issuer + " have no key to be checked with. Call jwksUrl, publicKey or secret.");
        }
        return keys;
    }

    List<String> allowedAlgorithms() {
        List<String> fitting = keys().fittingAlgorithms();
        for (String name : algorithms) {
            if (!fitting.contains(name)) {
                throw new StartupException("The JWT algorithm " + Texts.quote(name) + " does not fit the key. Allow"
                        + " some of " + String.join(", ", fitting) + ", or use another key.");
            }
        }
        return algorithms.isEmpty() ? keys().defaultAlgorithms() : algorithms;
    }

    String claimForRoles() {
        return rolesClaim;
    }

    Duration allowedSkew() {
        return clockSkew;
    }
}
