/** The procedures, a class each, and {@link dev.winnow.selection.procedure.ProcedureKind}, their table. */
@NullMarked
package dev.winnow.selection.procedure;

import org.jspecify.annotations.NullMarked;
