package com.example.documents;

/** A document's file. Its content is not copied, so it belongs to one request. */
@SuppressWarnings("ArrayRecordComponent") // Never compared or printed.
record Attachment(String name, byte[] content) {}
