/**
 * Looks for good systems in a space too large to list. It promises nothing: it only chooses the finalists of a race.
 *
 * <p>A resumed search proposes its points again, and has their observations only if they are the same. So everything
 * here must give the same bits on any JVM, which is why it uses {@link java.util.Random} and {@link StrictMath}.
 */
@NullMarked
package dev.winnow.selection.search;

import org.jspecify.annotations.NullMarked;
