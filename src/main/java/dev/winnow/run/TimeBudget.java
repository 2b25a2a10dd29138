package dev.winnow.run;

import dev.winnow.coordinator.run.Ending;
import dev.winnow.coordinator.run.Event;
import dev.winnow.coordinator.run.History;
import dev.winnow.coordinator.run.Outcome;
import dev.winnow.protocol.Effort;
import dev.winnow.selection.problem.Limits;
import dev.winnow.study.SearchSpec;
import dev.winnow.study.StudySpec;
import dev.winnow.study.text.Figures;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * Turns a search's budget of time into one of replications. A search divides its budget before it begins, and its
 * answer must depend on nothing but that number, so it is first run for a little while only to be timed.
 */
record TimeBudget(StudySpec study, SearchSpec search, History history, RunOptions options) {
    private static final int SHARE_TO_TIME = 20;

    /** The clean-up runs ahead of what it consumes, and slots wait at the end of each round. */
    private static final double ALLOWANCE = 0.9;

    /** Present if the study searches for a time that hasn't been turned into replications yet. */
    static Optional<TimeBudget> toMeasure(StudySpec study, History history, RunOptions options) {
        return study.search()
                .filter(search -> study.problem().budget().isTime()
                        && history.budgetSpent().isEmpty())
                .map(search -> new TimeBudget(study, search, history, options));
    }

    /**
     * Times the search and then runs it, unless a trial fails or is cut off. Only the observers hear of a trial, so
     * nothing of it is recorded.
     *
     * @param all the observers and the run's record
     */
    Outcome run(Function<PreparedRun, Outcome> toItsEnd, Consumer<Event> observers, Consumer<Event> all) {
        long whole = study.problem().budget().time().toNanos();
        long spent = 0;
        Outcome timed;
        do {
            Limits trial = new Limits(Long.MAX_VALUE, Duration.ofNanos(Math.max(whole / SHARE_TO_TIME, spent)));
            timed = toItsEnd.apply(PreparedRun.of(study, options.plan(study, trial), History.none(), observers));
            spent += Math.max(1, timed.execution().wallNanos());
            if (timed.ending() != Ending.Stopped.TIME_LIMIT && !(timed.ending() instanceof Ending.Answered)) {
                return timed;
            }
        } while (timed.execution().effort().replications()
                        < 2L * timed.execution().slots()
                && spent < whole);

        Effort effort = timed.execution().effort();
        double rate = (effort.replications() + search.switchCost() * effort.loads())
                / Math.max(1, timed.execution().wallNanos());
        long replications = (long) Math.max(1, ALLOWANCE * rate * (whole - spent));
        Optional<String> shortage = search.shortage(study, replications);
        if (shortage.isPresent()) {
            return timed.with(new Ending.Refused(
                    "budget",
                    "The time allows about " + Figures.count(replications, "replication") + ", which "
                            + shortage.get()));
        }
        all.accept(new Event.BudgetSpent(replications));
        return toItsEnd.apply(
                PreparedRun.of(study, options.plan(study, options.limits()), history.withBudget(replications), all));
    }
}
