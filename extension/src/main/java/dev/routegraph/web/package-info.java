/** Static files, downloads, event streams, CORS, gzip and health routes. */
@NullMarked
package dev.routegraph.web;

import org.jspecify.annotations.NullMarked;
