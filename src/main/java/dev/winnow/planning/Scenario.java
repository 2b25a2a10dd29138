package dev.winnow.planning;

import dev.winnow.selection.procedure.ProcedureSpec;

/** A way to run a study, with the look-ahead schedule. */
public record Scenario(ProcedureSpec procedure, double delta, int slots) {}
