/** Screens output that exists already, with no model. */
@NullMarked
package dev.winnow.tools.screen;

import org.jspecify.annotations.NullMarked;
