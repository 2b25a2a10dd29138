package dev.winnow.tools.plan;

import dev.winnow.selection.ProcedureSpec;
import dev.winnow.selection.problem.Delta;
import java.util.Optional;

/** A way to run a study, with the look-ahead schedule. */
public record Scenario(ProcedureSpec procedure, Optional<Delta> delta, int slots) {}
