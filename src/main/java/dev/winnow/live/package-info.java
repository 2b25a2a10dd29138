/** Shows an engine at work, over HTTP. */
@NullMarked
package dev.winnow.live;

import org.jspecify.annotations.NullMarked;
