/** Reads what clients send in queries, forms, cookies and headers, and binds it to types. Not for applications. */
@NullMarked
package dev.routegraph.internal.input;

import org.jspecify.annotations.NullMarked;
