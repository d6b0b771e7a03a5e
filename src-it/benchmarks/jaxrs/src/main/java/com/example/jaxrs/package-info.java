/** The works as JAX-RS resources. */
@NullMarked
package com.example.jaxrs;

import org.jspecify.annotations.NullMarked;
