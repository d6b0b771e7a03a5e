package com.example.shop;

import jakarta.enterprise.context.RequestScoped;

@RequestScoped
public class Basket {
    private int count;

    int add() {
        return ++count;
    }
}
