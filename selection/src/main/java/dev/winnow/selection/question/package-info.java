/** The rule of each question, over bounds that it takes as given. */
@NullMarked
package dev.winnow.selection.question;

import org.jspecify.annotations.NullMarked;
