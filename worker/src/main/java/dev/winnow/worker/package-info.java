/** A worker: an actor, and the slots whose threads load and sample models. */
@NullMarked
package dev.winnow.worker;

import org.jspecify.annotations.NullMarked;
