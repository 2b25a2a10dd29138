/** Times a study's model on a cluster. */
@NullMarked
package dev.winnow.tools.calibrate;

import org.jspecify.annotations.NullMarked;
