/** What surrounds the process of a model: its folder, its files, and the guard that ends it with its worker. */
@NullMarked
package dev.winnow.worker.workspace;

import org.jspecify.annotations.NullMarked;
