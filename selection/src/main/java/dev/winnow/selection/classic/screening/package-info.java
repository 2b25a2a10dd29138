/** The ways in which the published procedures put systems out. */
@NullMarked
package dev.winnow.selection.classic.screening;

import org.jspecify.annotations.NullMarked;
