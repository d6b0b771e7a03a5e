/** The app that the soak runs against. */
@NullMarked
package com.example.soak;

import org.jspecify.annotations.NullMarked;
