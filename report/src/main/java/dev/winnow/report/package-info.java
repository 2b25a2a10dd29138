/** What a run decided, in words for people and in files for scripts. */
@NullMarked
package dev.winnow.report;

import org.jspecify.annotations.NullMarked;
