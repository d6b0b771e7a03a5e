package com.example.documents;

/** A customer, supplier or product, which documents belong to. Immutable. */
public record Owner(String type, long id) {
    /** The path of this owner's documents in the API. */
    public String documentsPath() {
        return "/api/" + type + "/" + id + "/document";
    }

    @Override
    public String toString() {
        return type + " " + id;
    }
}
