/**
 * Winnow as a library: open a {@link dev.winnow.Winnow}, and give it a {@link dev.winnow.Study}. This package and
 * {@link dev.winnow.api} are the whole public API.
 */
@NullMarked
package dev.winnow;

import org.jspecify.annotations.NullMarked;
