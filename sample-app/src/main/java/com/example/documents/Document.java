package com.example.documents;

import org.jspecify.annotations.Nullable;

/** A stored document, as the API sends it. Immutable. */
public record Document(
        long docId, String documentName, @Nullable String documentType) {}
