/** The works on RouteGraph, stand-alone and in a WAR. */
@NullMarked
package com.example.works;

import org.jspecify.annotations.NullMarked;
