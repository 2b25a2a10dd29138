/** Repeats a study in virtual time, to learn how often it is right and what it costs. */
@NullMarked
package dev.winnow.tools.evaluate;

import org.jspecify.annotations.NullMarked;
