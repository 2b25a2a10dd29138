/** Predicts what a study will cost, by running it in virtual time on what a pilot has shown. */
@NullMarked
package dev.winnow.tools.plan;

import org.jspecify.annotations.NullMarked;
