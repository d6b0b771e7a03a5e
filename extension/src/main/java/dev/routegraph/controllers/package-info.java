/** Routing by object tree: turns an object's methods and members into an ordinary graph. */
@NullMarked
package dev.routegraph.controllers;

import org.jspecify.annotations.NullMarked;
