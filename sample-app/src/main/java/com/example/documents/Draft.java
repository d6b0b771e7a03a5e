package com.example.documents;

import org.jspecify.annotations.Nullable;

/** What a client says of a document. Immutable. */
public record Draft(String documentName, @Nullable String documentType) {
    /** The most characters in either text, as in {@code schemas/draft.json}. */
    public static final int LONGEST_TEXT = 200;

    Document withId(long docId) {
        return new Document(docId, documentName, documentType);
    }
}
