/** The works on Spring Boot. */
@NullMarked
package com.example.spring;

import org.jspecify.annotations.NullMarked;
