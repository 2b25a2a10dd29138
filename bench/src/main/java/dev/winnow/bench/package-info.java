/** Measures Winnow against its targets. Times are always ratios within one run. */
@NullMarked
package dev.winnow.bench;

import org.jspecify.annotations.NullMarked;
