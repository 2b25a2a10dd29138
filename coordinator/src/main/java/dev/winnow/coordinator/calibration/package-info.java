/** Measures what loads, replications and messages cost on each worker. */
@NullMarked
package dev.winnow.coordinator.calibration;

import org.jspecify.annotations.NullMarked;
