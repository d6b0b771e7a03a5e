/** What is made from the compiled graphs: pictures, the explorer and the OpenAPI document. */
@NullMarked
package dev.routegraph.tools;

import org.jspecify.annotations.NullMarked;
