/** What the bounds show, what a question makes of them, and what is then promised. */
@NullMarked
package dev.winnow.selection.decision;

import org.jspecify.annotations.NullMarked;
