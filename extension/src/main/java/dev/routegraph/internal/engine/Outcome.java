package dev.routegraph.internal.engine;

/** How the step that wrote a body or header ended. */
enum Outcome {
    PENDING,
    SUCCESS,
    ERROR
}
