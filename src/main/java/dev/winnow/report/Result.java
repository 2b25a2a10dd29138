package dev.winnow.report;

import dev.winnow.coordinator.run.Ending;
import dev.winnow.coordinator.run.Outcome;
import dev.winnow.selection.Goal;
import dev.winnow.selection.Guarantee;
import dev.winnow.selection.Standings;
import dev.winnow.study.Study;
import java.util.Comparator;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/** A study with how its run ended. */
public record Result(Study study, Outcome outcome) {
    public OptionalInt selected() {
        return outcome.ending() instanceof Ending.Selected selected
                ? OptionalInt.of(selected.system())
                : OptionalInt.empty();
    }

    public Standings standings() {
        return outcome.standings();
    }

    public Guarantee guarantee() {
        return study.procedure().guarantee(study.problem());
    }

    public String name(int system) {
        return study.systems().get(system).name();
    }

    /** The systems that have observations: the selected one, and then the rest from the best mean down. */
    public IntStream ranking() {
        Goal goal = study.problem().goal();
        return IntStream.range(0, study.systems().size())
                .filter(system -> standings().count(system) > 0)
                .boxed()
                .sorted(Comparator.comparing(
                                (Integer system) -> system != selected().orElse(-1))
                        .thenComparingDouble(
                                system -> 0 - goal.orient(standings().mean(system))))
                .mapToInt(Integer::intValue);
    }
}
