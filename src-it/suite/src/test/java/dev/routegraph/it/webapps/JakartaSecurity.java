package dev.routegraph.it.webapps;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.security.enterprise.authentication.mechanism.http.BasicAuthenticationMechanismDefinition;

/** Turns Jakarta Security on, without which WildFly has no {@code SecurityContext}. */
@ApplicationScoped
@BasicAuthenticationMechanismDefinition(realmName = "test")
public class JakartaSecurity {}
