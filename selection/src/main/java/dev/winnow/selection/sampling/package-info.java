/** Runs a procedure: it takes observations in any order, and feeds them to the procedure in index order. */
@NullMarked
package dev.winnow.selection.sampling;

import org.jspecify.annotations.NullMarked;
