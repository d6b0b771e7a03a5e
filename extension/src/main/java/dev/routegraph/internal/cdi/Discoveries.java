package dev.routegraph.internal.cdi;

import java.lang.reflect.Type;
import java.util.Collection;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;

/**
 * What the extension has found so far. Its collections are thread-safe, since a container may scan in parallel.
 *
 * @param ownBeanTypes the types of the application's own default beans
 */
record Discoveries(
        Collection<Producer> producers, Collection<String> faults, Set<Type> ownBeanTypes, Set<Type> observed) {
    Discoveries() {
        this(
                new CopyOnWriteArrayList<>(),
                ConcurrentHashMap.newKeySet(),
                ConcurrentHashMap.newKeySet(),
                ConcurrentHashMap.newKeySet());
    }
}
