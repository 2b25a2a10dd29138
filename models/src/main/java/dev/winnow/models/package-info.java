/** The built-in models, written against the public API like anyone's. */
@NullMarked
package dev.winnow.models;

import org.jspecify.annotations.NullMarked;
