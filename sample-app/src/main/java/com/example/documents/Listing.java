package com.example.documents;

import org.jspecify.annotations.Nullable;

/**
 * A document as the page lists it. Immutable.
 *
 * @param fileSize in bytes, or null if the document has no file
 */
public record Listing(
        Owner owner, Document document, @Nullable Long fileSize) {}
