/** The ways to host a model: built in, from a jar, or as a process. */
@NullMarked
package dev.winnow.worker.host;

import org.jspecify.annotations.NullMarked;
