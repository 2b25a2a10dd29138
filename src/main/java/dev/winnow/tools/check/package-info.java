/** Tests that a model's replications depend on their system and seed alone. */
@NullMarked
package dev.winnow.tools.check;

import org.jspecify.annotations.NullMarked;
