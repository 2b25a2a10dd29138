package dev.winnow.selection.procedure;

import static dev.winnow.selection.Guarantee.Kind.CORRECT_SELECTION;
import static dev.winnow.selection.Guarantee.Kind.GOOD_SELECTION;
import static dev.winnow.selection.procedure.Option.BOUND;
import static dev.winnow.selection.procedure.Option.FIRST_STAGE;
import static dev.winnow.selection.procedure.Option.SWITCH_COST;

import dev.winnow.selection.Guarantee;
import dev.winnow.selection.Procedure;
import dev.winnow.selection.Sampling;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;

/** The table of procedures. A new one is a class and a line here. */
public record ProcedureKind(
        String name,
        BiFunction<Sampling, ProcedureSpec, Procedure> factory,
        Guarantee.Kind guarantee,
        List<Option<?>> options) {

    public static final List<ProcedureKind> ALL = List.of(
            new ProcedureKind("rinott", Rinott::new, GOOD_SELECTION, List.of(FIRST_STAGE)),
            new ProcedureKind("kn", Kn::new, CORRECT_SELECTION, List.of(FIRST_STAGE)),
            new ProcedureKind("mss", Mss::new, CORRECT_SELECTION, List.of(FIRST_STAGE, BOUND)),
            new ProcedureKind("mst", Mst::new, CORRECT_SELECTION, List.of(FIRST_STAGE, BOUND, SWITCH_COST)));

    public static Optional<ProcedureKind> named(String name) {
        return ALL.stream().filter(kind -> kind.name.equals(name)).findFirst();
    }

    /** The procedure for a study that names none. */
    public static ProcedureKind auto() {
        return named("kn").orElseThrow();
    }
}
