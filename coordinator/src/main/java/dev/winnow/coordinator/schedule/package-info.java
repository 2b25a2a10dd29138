/** Decides which slot runs which replications. A schedule changes what a run costs, and never what it selects. */
@NullMarked
package dev.winnow.coordinator.schedule;

import org.jspecify.annotations.NullMarked;
