/** The table of procedures. Nothing in this module has a thread, a clock or I/O. */
@NullMarked
package dev.winnow.selection;

import org.jspecify.annotations.NullMarked;
