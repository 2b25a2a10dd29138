/** Runs one study in several ways, on the same workers. */
@NullMarked
package dev.winnow.comparison;

import org.jspecify.annotations.NullMarked;
