/** The studies that {@code winnow init} writes. */
@NullMarked
package dev.winnow.starter;

import org.jspecify.annotations.NullMarked;
