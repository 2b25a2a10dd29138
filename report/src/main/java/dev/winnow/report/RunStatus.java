package dev.winnow.report;

import dev.winnow.coordinator.run.Event;
import dev.winnow.protocol.Effort;
import dev.winnow.selection.decision.Guarantee;
import dev.winnow.study.question.Words;
import dev.winnow.study.text.Figures;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** How a run stands, in the words of the progress line and the live page. */
public final class RunStatus implements Consumer<Event> {
    private int systems;
    private String unit = "";
    private String noun = "system";
    private long searchBudget;
    private Event.@Nullable RoundEnded round;

    @Override
    public void accept(Event event) {
        if (event instanceof Event.Begun begun) {
            systems = begun.systems();
            unit = begun.unit();
            noun = "system";
            searchBudget = 0;
        } else if (event instanceof Event.SearchBegun search) {
            searchBudget = search.budget();
            round = null;
        } else if (event instanceof Event.RoundEnded ended) {
            round = ended;
        } else if (event instanceof Event.CleanUpBegun cleanUp) {
            systems = cleanUp.finalists();
            noun = "finalist";
            searchBudget = 0;
        }
    }

    public boolean isSearching() {
        return searchBudget > 0;
    }

    /** What the systems in contention are called. */
    public String noun() {
        return noun;
    }

    /** As in "3 of 10". */
    public String left(Event.Snapshot progress) {
        return Figures.count(progress.survivors()) + " of " + Figures.count(systems);
    }

    /** The best of a search so far, or what a race has proven, in the words that its answer would have. */
    public Optional<String> headline(Event.Snapshot progress) {
        if (isSearching()) {
            return Optional.of(best() + ".");
        }
        Guarantee statement = progress.statement();
        return statement.gap().stream()
                .mapToObj(gap -> Words.withConfidence(statement.confidence(), Words.noneBetter(noun, gap, unit)))
                .findFirst();
    }

    /** What matters most comes first, since a narrow terminal cuts the line short. */
    public String line(Event.Snapshot progress) {
        Effort effort = progress.totals().effort();
        String proven = progress.statement().gap().stream()
                .mapToObj(gap -> "Leader within " + Words.amount(gap, unit) + " of the best ("
                        + Figures.percent(progress.statement().confidence()) + "); ")
                .findFirst()
                .orElse("");
        String standing = isSearching()
                ? best() + "; " + Figures.count(effort.replications()) + " of "
                        + Figures.count(searchBudget, "replication")
                : proven + Figures.count(progress.survivors()) + " of " + Figures.count(systems, noun) + " left, "
                        + Figures.count(effort.replications(), "replication");
        return standing + ", " + Figures.count(effort.loads(), "load") + ", " + progress.busySlots() + " of "
                + Figures.count(progress.slots(), "slot") + " at work";
    }

    private String best() {
        return round == null
                ? "Searching"
                : "Best so far: "
                        + SearchText.trial(round.best(), round.milestone().bestValue(), unit);
    }
}
