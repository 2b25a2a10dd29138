/** The options that several commands share. */
@NullMarked
package dev.winnow.cli.options;

import org.jspecify.annotations.NullMarked;
