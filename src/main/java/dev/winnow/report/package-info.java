/** What a run leaves behind, for people and for scripts. */
@NullMarked
package dev.winnow.report;

import org.jspecify.annotations.NullMarked;
