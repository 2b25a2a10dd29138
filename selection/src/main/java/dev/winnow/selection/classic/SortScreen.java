package dev.winnow.selection.classic;

import dev.winnow.selection.classic.screening.SubsetScreen;
import dev.winnow.selection.decision.Guarantee;
import dev.winnow.selection.problem.Problem;
import dev.winnow.selection.sampling.Forecast;
import dev.winnow.selection.sampling.Procedure;
import dev.winnow.selection.sampling.ProcedureContext;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Boesel, Nelson and Kim's (2003) sort and iterative screen. Systems are screened one at a time, and one that passes
 * takes its second stage at once, which makes it a sharper rival to those that follow.
 */
public final class SortScreen implements Procedure {
    private final ProcedureContext context;
    private final FirstStage firstStage;
    private final boolean sorts;
    private final double halfAlpha;
    private final double h;
    private @Nullable SubsetScreen screen;
    private int[] order = {};

    /** The place in that order of the system whose turn it is. */
    private int turn;

    public SortScreen(ProcedureContext context, Settings settings) {
        this.context = context;
        firstStage = new FirstStage(context, settings);
        sorts = settings.get(Option.SORT);
        halfAlpha = context.problem().alpha() / 2;
        h = firstStage.pairwiseH(halfAlpha);
    }

    public static Guarantee guarantee(Settings unused, Problem problem) {
        return problem.promise(Guarantee.Kind.GOOD_SELECTION)
                .weakenedTo(

                        // In decimals, so that 0.95 gives 0.925 and not its neighbour.
                        Math.max(
                                0,
                                BigDecimal.valueOf(problem.confidence())
                                        .multiply(new BigDecimal("1.5"))
                                        .subtract(new BigDecimal("0.5"))
                                        .doubleValue()),
                        "The proof for sort-screen allows one and a half times the chance of a miss.");
    }

    @Override
    public void step() {
        if (context.isStarting()) {
            firstStage.ask();
            return;
        }
        if (screen == null) {
            screen = firstStage.screen(halfAlpha);
            int[] all = context.survivors().toArray();
            order = sorts ? firstStage.tally().ranked(all) : all;
        } else {
            int done = order[turn++];
            screen.addRival(done, context.tally().mean(done), context.tally().count(done));
        }
        if (turn == order.length) {
            context.selectLargestMean(context.tally());
        } else if (screen.passes(order[turn], 0)) {
            firstStage.askSecondStage(order[turn], h);
        } else {
            context.eliminate(order[turn]);
        }
    }

    @Override
    public void observe(int system, int index, double output) {
        firstStage.observe(system, index, output);
    }

    @Override
    public Forecast forecast(int system) {
        double total = firstStage.total(system, h);
        if (screen == null) {
            return firstStage.ifItPasses(system, total);
        }
        // One that passes now may still fail against a rival to come.
        boolean passes = screen.passes(system, 0);
        return z -> passes && z > -2 ? total : 0;
    }

    @Override
    public IntStream upcoming() {
        return Arrays.stream(order, Math.min(turn + 1, order.length), order.length);
    }
}
