/** What a study asks, of which systems, and within which budget. */
@NullMarked
package dev.winnow.selection.problem;

import org.jspecify.annotations.NullMarked;
