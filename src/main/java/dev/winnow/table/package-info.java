/** Reads tables as people save them. */
@NullMarked
package dev.winnow.table;

import org.jspecify.annotations.NullMarked;
