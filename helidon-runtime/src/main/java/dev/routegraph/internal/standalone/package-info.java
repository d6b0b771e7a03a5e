/** The life of a stand-alone process: settings, log, container and shutdown. Not part of the API. */
@NullMarked
package dev.routegraph.internal.standalone;

import org.jspecify.annotations.NullMarked;
