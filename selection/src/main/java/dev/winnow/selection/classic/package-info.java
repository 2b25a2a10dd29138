/** The published procedures, whose decisions never change. */
@NullMarked
package dev.winnow.selection.classic;

import org.jspecify.annotations.NullMarked;
