/** What every server of the comparison is asked to do. */
@NullMarked
package com.example.work;

import org.jspecify.annotations.NullMarked;
