/** What a coordinator and its workers say to each other. Arrays in a message are never written to once it is made. */
@NullMarked
package dev.winnow.protocol;

import org.jspecify.annotations.NullMarked;
