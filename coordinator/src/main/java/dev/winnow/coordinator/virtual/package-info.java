/** Drives a run on a virtual clock, on which a replication takes one unit of time and a load takes c. */
@NullMarked
package dev.winnow.coordinator.virtual;

import org.jspecify.annotations.NullMarked;
