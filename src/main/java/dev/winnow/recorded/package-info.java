/** Runs that have a folder and a journal, and so outlive their coordinator. */
@NullMarked
package dev.winnow.recorded;

import org.jspecify.annotations.NullMarked;
