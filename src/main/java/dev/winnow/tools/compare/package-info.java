/** Runs one study in several ways, on the same workers. */
@NullMarked
package dev.winnow.tools.compare;

import org.jspecify.annotations.NullMarked;
