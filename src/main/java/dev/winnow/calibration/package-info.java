/** Times a study's model on a cluster. */
@NullMarked
package dev.winnow.calibration;

import org.jspecify.annotations.NullMarked;
