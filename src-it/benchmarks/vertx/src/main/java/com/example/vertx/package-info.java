/** The works on Vert.x Web. */
@NullMarked
package com.example.vertx;

import org.jspecify.annotations.NullMarked;
