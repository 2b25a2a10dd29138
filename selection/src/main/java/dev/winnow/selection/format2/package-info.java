/**
 * The sampler that wrote the searches in journals of format 2. Such a journal has outputs and no systems, so only this
 * sampler can say which system each output is of. It does nothing else, and must never change.
 */
@NullMarked
package dev.winnow.selection.format2;

import org.jspecify.annotations.NullMarked;
