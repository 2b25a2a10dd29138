/** Screens output that exists already, with no model. */
@NullMarked
package dev.winnow.screening;

import org.jspecify.annotations.NullMarked;
