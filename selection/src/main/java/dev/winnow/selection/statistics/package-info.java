/** Running sample statistics, and the constants of the procedures. */
@NullMarked
package dev.winnow.selection.statistics;

import org.jspecify.annotations.NullMarked;
