/** Puts a coordinator and its workers together. */
@NullMarked
package dev.winnow.engine;

import org.jspecify.annotations.NullMarked;
