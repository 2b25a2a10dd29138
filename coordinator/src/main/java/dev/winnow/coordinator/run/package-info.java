/**
 * The bookkeeping of one run: workers, tasks, retries and totals. It has no thread, clock or I/O, so actors and the
 * virtual clock drive the same code.
 */
@NullMarked
package dev.winnow.coordinator.run;

import org.jspecify.annotations.NullMarked;
