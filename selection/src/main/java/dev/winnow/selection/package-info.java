/**
 * The machine that runs a procedure: it takes observations in any order and feeds them to the procedure in index order.
 * Nothing here has a thread, a clock or I/O.
 */
@NullMarked
package dev.winnow.selection;

import org.jspecify.annotations.NullMarked;
