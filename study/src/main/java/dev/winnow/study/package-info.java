/** The study file, parsed once into immutable records. */
@NullMarked
package dev.winnow.study;

import org.jspecify.annotations.NullMarked;
