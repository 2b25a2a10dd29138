/** The coordinator actor, which drives runs with real workers on the real clock. */
@NullMarked
package dev.winnow.coordinator;

import org.jspecify.annotations.NullMarked;
