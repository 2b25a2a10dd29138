package dev.winnow.selection.classic;

import dev.winnow.selection.classic.screening.SubsetScreen;
import dev.winnow.selection.sampling.Forecast;
import dev.winnow.selection.sampling.Preview;
import dev.winnow.selection.sampling.ProcedureContext;
import dev.winnow.selection.statistics.Constants;
import dev.winnow.selection.statistics.Normal;
import dev.winnow.selection.statistics.Tally;
import java.util.BitSet;
import java.util.IntSummaryStatistics;
import java.util.stream.IntStream;

/** The first stage of a procedure with two: all of a system's prior data, topped up to n0. */
final class FirstStage {
    private final ProcedureContext context;
    private final Constants constants;
    private final int n0;
    private final Tally tally;
    private final int smallest;
    private final boolean isEven;

    FirstStage(ProcedureContext context, Settings settings) {
        this.context = context;
        constants = settings.constants();
        n0 = settings.firstStage();
        tally = context.tally().copy();
        IntSummaryStatistics sizes =
                IntStream.range(0, tally.systems()).map(this::size).summaryStatistics();
        smallest = sizes.getMin();
        isEven = smallest == sizes.getMax();
    }

    void ask() {
        for (int system = 0; system < tally.systems(); system++) {
            context.visit(system, size(system));
        }
    }

    void observe(int system, int index, double output) {
        if (index < size(system)) {
            tally.add(system, output);
        }
    }

    Tally tally() {
        return tally;
    }

    int size(int system) {
        return Math.max(n0, context.problem().priorObservations(system));
    }

    int smallest() {
        return smallest;
    }

    /** Rinott's constant for all systems, or its pairwise form if their first stages differ. */
    double h(double alpha) {
        return isEven ? constants.rinott(tally.systems(), alpha, smallest) : pairwiseH(alpha);
    }

    double pairwiseH(double alpha) {
        return constants.rinott(2, Constants.perComparison(alpha, tally.systems() - 1), smallest);
    }

    SubsetScreen screen(double alpha) {
        for (int system = 0; system < tally.systems(); system++) {
            context.requireFinite(system, tally.variance(system));
        }
        return new SubsetScreen(tally, alpha, constants);
    }

    /** Puts out those that fail the screen. */
    void eliminateByScreen(double alpha, double shrink) {
        BitSet retained = screen(alpha).screenAll(shrink);
        IntStream.range(0, tally.systems())
                .filter(system -> !retained.get(system))
                .forEach(context::eliminate);
    }

    /** N_i, the count after a second stage with h; until the system's first stage is complete, that of the first. */
    double total(int system, double h) {
        return tally.count(system) < size(system)
                ? size(system)
                : Math.max(size(system), SecondStage.total(h, tally.variance(system), context.problem()));
    }

    void askSecondStage(int system, double h) {
        context.visit(system, total(system, h) - size(system));
    }

    /** The count of a system that hasn't been screened yet, and goes on to {@code total} if it passes. */
    Forecast ifItPasses(int system, double total) {
        Preview preview = context.outputs().preview();
        int[] leaders = preview.leaders();
        if (leaders.length == 0 || total <= size(system)) {
            return Forecast.exactly(size(system));
        }
        // Screens at the usual levels put out a system that trails by about three standard errors.
        double gap = (preview.mean(leaders[0]) - tally.mean(system))
                / Math.sqrt(tally.variance(system) / size(system) + tally.variance(leaders[0]) / size(leaders[0]));
        double chanceOut = Math.max(Normal.below(gap - 3), preview.unseen() / (2.0 * tally.systems()));
        return z -> Normal.below(z) > chanceOut ? total : size(system);
    }
}
