/** How wide one confidence bound is, and how its level is shared among the looks. */
@NullMarked
package dev.winnow.selection.width;

import org.jspecify.annotations.NullMarked;
