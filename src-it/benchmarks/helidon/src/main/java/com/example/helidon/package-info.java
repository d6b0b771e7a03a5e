/** The works on bare Helidon SE. */
@NullMarked
package com.example.helidon;

import org.jspecify.annotations.NullMarked;
