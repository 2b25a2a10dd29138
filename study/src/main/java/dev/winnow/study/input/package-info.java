/** Reads what users write, and says where it is wrong. */
@NullMarked
package dev.winnow.study.input;

import org.jspecify.annotations.NullMarked;
