/** Finds the observations in a table, whichever way it is laid out. */
@NullMarked
package dev.winnow.study.observations;

import org.jspecify.annotations.NullMarked;
