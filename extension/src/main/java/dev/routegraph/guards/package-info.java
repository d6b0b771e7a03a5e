/** Steps that check the fields of a query or body, without a class to bind them to. */
@NullMarked
package dev.routegraph.guards;

import org.jspecify.annotations.NullMarked;
