package dev.winnow.selection.sampling;

import dev.winnow.selection.problem.Output;
import dev.winnow.selection.problem.Parameter;
import dev.winnow.selection.problem.Quantity;
import dev.winnow.selection.statistics.Moments;
import dev.winnow.selection.statistics.Ranking;
import dev.winnow.selection.statistics.Tally;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The observations that a result rests on, in the user's terms: those consumed, or in a stopped run all in hand. */
public final class Standings {
    private final ProcedureContext context;
    private final Tally tally;
    private final List<Tally> others;

    Standings(ProcedureContext context, Tally tally, List<Tally> others) {
        this.others = others;
        this.tally = tally;
        this.context = context;
    }

    /** Empty until the procedure ends, and unless the question is plain. */
    public OptionalInt selected() {
        return context.selected();
    }

    /** How many may still be selected. */
    public int survivors() {
        return selected().isPresent() ? 1 : context.survivors().count();
    }

    /** Counts observations, each of which may average several replications. */
    public int count(int system) {
        return tally.count(system);
    }

    public int replications(int system) {
        return count(system) * context.problem().average();
    }

    /** The system's value in the first goal. */
    public double mean(int system) {
        return value(context.problem().objectives().get(0).quantity(), system);
    }

    public double deviation(int system) {
        return isExact() ? 0 : Math.sqrt(tally.variance(system));
    }

    /** Whether the first goal's value is known, exactly or from observations. */
    public boolean hasMean(int system) {
        return isExact() || count(system) > 0;
    }

    /** A parameter, or an output's mean. */
    public double value(Quantity quantity, int system) {
        return quantity instanceof Parameter parameter
                ? parameter.of(system)
                : moments(quantity.name(), system).mean();
    }

    /** Returns the outputs that the study names, and then any others that were observed, in alphabetical order. */
    public List<Output> outputs() {
        List<Output> named = context.problem().outputs().named();
        Stream<Output> unnamed = context.columns().names().stream()
                .skip(named.size())
                .filter(name -> systems().anyMatch(system -> tallyOf(name).count(system) > 0))
                .sorted()
                .map(Output::named);
        return Stream.concat(named.stream(), unnamed).toList();
    }

    /** Summarises the system's observations of one of the {@link #outputs}. */
    public Moments moments(String output, int system) {
        Tally own = tallyOf(output);
        return new Moments(
                own.count(system),
                context.termsOf(Output.named(output)).orient(own.mean(system)),
                own.variance(system));
    }

    /** Whether every replication that was run gave the output. A mean of only some could mislead. */
    public boolean isWhole(String output, int system) {
        int average = context.problem().average();
        int ofPrior = (context.problem().prior().count(system) + average - 1) / average;
        return tallyOf(output).count(system) >= count(system) - ofPrior;
    }

    /** The budget that gives the same decision again. It counts what was asked of a system that was then dropped. */
    public long budgetUsed() {
        return context.asked() * context.problem().average();
    }

    /** The systems that have a mean, from the best down. */
    public IntStream ranking() {
        int[] observed = systems().filter(this::hasMean).toArray();
        IntToDoubleFunction key = isExact() ? system -> context.problem().goal().orient(mean(system)) : tally::mean;
        // A report wants only the first few of what may be millions.
        return IntStream.generate(new Ranking(observed, key)::next).limit(observed.length);
    }

    public long replications() {
        return systems().mapToLong(this::replications).sum();
    }

    /** Visits as the procedure's paper counts them, whatever was really loaded. */
    public long switches() {
        return context.switches();
    }

    /** The cost of a switch, if the procedure's decisions used one. */
    public OptionalDouble switchCost() {
        return context.switchCost();
    }

    /** Whether each system gave one output over and over. */
    public boolean neverVaried() {
        return systems()
                .allMatch(system -> count(system) > 1
                        && tally.variance(system) == 0
                        && others.stream().allMatch(other -> other.variance(system) == 0));
    }

    private boolean isExact() {
        return context.problem().objectives().get(0).isExact();
    }

    private Tally tallyOf(String output) {
        int column = context.columns().names().indexOf(output);
        return column == 0 ? tally : others.get(column - 1);
    }

    private IntStream systems() {
        return IntStream.range(0, context.problem().systems());
    }
}
