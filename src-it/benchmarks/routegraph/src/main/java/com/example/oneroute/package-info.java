/** The smallest RouteGraph app, whose start-up is timed. */
@NullMarked
package com.example.oneroute;

import org.jspecify.annotations.NullMarked;
