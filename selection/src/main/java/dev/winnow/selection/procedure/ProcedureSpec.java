package dev.winnow.selection.procedure;

import dev.winnow.selection.Guarantee;
import dev.winnow.selection.Problem;
import dev.winnow.selection.Procedure;
import dev.winnow.selection.Sampling;
import dev.winnow.selection.statistics.Constants;
import java.util.Map;
import java.util.OptionalDouble;

/** A procedure with its settings. It makes any number of runs, which share their constants. */
public final class ProcedureSpec {
    private final ProcedureKind kind;
    private final Map<String, String> settings;
    private final Constants constants = new Constants();

    /** Settings are by key, as written; each must be one that its {@link Option} parses. */
    public ProcedureSpec(ProcedureKind kind, Map<String, String> settings) {
        this.kind = kind;
        this.settings = Map.copyOf(settings);
    }

    public String name() {
        return kind.name();
    }

    public Guarantee guarantee(Problem problem) {
        return new Guarantee(kind.guarantee(), problem.confidence(), problem.delta());
    }

    /** The cost of a switch, if the settings state one. */
    public OptionalDouble switchCost() {
        return get(Option.SWITCH_COST);
    }

    public Procedure start(Sampling sampling) {
        return sampling.problem().systems() == 1
                ? new SoleSystem(sampling, firstStage())
                : kind.factory().apply(sampling, this);
    }

    <T> T get(Option<T> option) {
        return option.parse()
                .apply(settings.getOrDefault(option.key(), option.fallback()))
                .orElseThrow(() -> new IllegalArgumentException(option.key() + " must be " + option.expects()));
    }

    int firstStage() {
        return get(Option.FIRST_STAGE);
    }

    Constants constants() {
        return constants;
    }
}
