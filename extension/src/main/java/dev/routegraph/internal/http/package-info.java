/** Reads and writes bodies within the limits: bytes, text and JSON. Not for applications. */
@NullMarked
package dev.routegraph.internal.http;

import org.jspecify.annotations.NullMarked;
