/** Predicts what a study will cost, by running it in virtual time on what a pilot has shown. */
@NullMarked
package dev.winnow.planning;

import org.jspecify.annotations.NullMarked;
