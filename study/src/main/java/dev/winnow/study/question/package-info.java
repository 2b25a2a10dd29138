/** The questions as a user writes them and reads their answers: a view for each, and the table of them all. */
@NullMarked
package dev.winnow.study.question;

import org.jspecify.annotations.NullMarked;
