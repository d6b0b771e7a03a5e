package dev.routegraph.internal.engine;

import dev.routegraph.Flow;
import dev.routegraph.Step;
import org.jspecify.annotations.Nullable;

/**
 * One step that a request went through. Immutable.
 *
 * @param flow the flow whose main line holds the step, at {@code index}; null for a hook or middleware
 * @param status what it returned or stopped with; the status so far for a hook that proceeded
 * @param proceeded whether it is a hook that let the request go on
 * @param nanos its time; that of middleware includes all inside it
 */
public record Visit(Step step, @Nullable Flow flow, int index, int status, boolean proceeded, long nanos) {}
