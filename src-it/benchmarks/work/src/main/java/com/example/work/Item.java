package com.example.work;

/** What a route of the table answers with. Immutable. */
public record Item(int route, String owner, String id) {}
