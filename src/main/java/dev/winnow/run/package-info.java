/** Runs a study from end to end, and keeps it in a folder. The commands and the library are thin callers of this. */
@NullMarked
package dev.winnow.run;

import org.jspecify.annotations.NullMarked;
