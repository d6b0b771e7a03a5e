package com.example.soak;

import jakarta.enterprise.context.RequestScoped;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/** Remembers every token that it is told, so that an instance shared by two requests shows in the answer. */
@RequestScoped
public class Visitor {
    private final List<String> tokens = new CopyOnWriteArrayList<>();

    public void remember(String token) {
        tokens.add(token);
    }

    public String tokens() {
        return String.join(",", tokens);
    }
}
