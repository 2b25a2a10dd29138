package dev.winnow.report;

import dev.winnow.coordinator.run.Ending;
import dev.winnow.coordinator.run.SearchOutcome;
import dev.winnow.protocol.SystemSpec;
import dev.winnow.selection.search.Allocation;
import dev.winnow.study.question.Words;
import dev.winnow.study.text.Figures;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** A search in words. */
public record SearchText(RunResult result, SearchOutcome search) {
    public static Optional<SearchText> of(RunResult result) {
        return result.search().map(search -> new SearchText(result, search));
    }

    /** As in "r1=6 r2=7, at 5.8 jobs". The value may owe something to luck. */
    static String trial(SystemSpec best, double value, String unit) {
        return SystemSpec.describe(best.parameters()) + ", at " + Words.withUnit(Figures.significant(value, 5), unit);
    }

    /** For a run that ended before there were finalists. */
    String stopped() {
        return "Stopped during the search. "
                + search.latest()
                        .map(last -> "The best so far is "
                                + trial(
                                        search.trials().get(last.best()),
                                        last.bestValue(),
                                        result.study().unit())
                                + ". That rests on few replications, and is likely to be lucky. Nothing is promised.")
                        .orElse("No round has ended yet.");
    }

    /** What the promise doesn't cover. */
    String caveat() {
        return "The promise is about the " + Figures.count(search.finalists().size(), "finalist")
                + " only. The search may have missed a better system elsewhere in the space.";
    }

    String aboutIntervals() {
        return "All figures are from the clean-up's fresh replications, so"
                + " the search's luck isn't in them. The intervals are "
                + Figures.percent(result.problem().confidence())
                + " ones, widened to allow for picking the best of the"
                + " finalists. They are descriptive, and not part of the promise.";
    }

    public List<String> effort() {
        Allocation allocation = search.allocation();
        List<String> lines = new ArrayList<>();
        lines.add("The search tried " + Figures.count(search.points(), "system") + " in "
                + Figures.count(search.rounds(), "round") + " of up to "
                + Figures.count(allocation.batch()) + ", with "
                + Figures.count(search.standings().replications(), "replication")
                + (search.descents() > 1 ? " and " + Figures.count(search.descents() - 1, "restart") : "") + "."
                + (allocation.load() > 0 ? " Each load was counted against the budget too." : ""));
        if (!search.failed().isEmpty()) {
            Ending.Failed first = search.failed().get(0);
            lines.add("The model failed in " + Figures.count(search.failed().size(), "trial")
                    + ", which the search left out. The first was '"
                    + search.trials().get(first.system()).name() + "': "
                    + first.failure().brief().cause());
        }
        return lines;
    }
}
