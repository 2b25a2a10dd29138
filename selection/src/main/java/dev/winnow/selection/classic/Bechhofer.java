package dev.winnow.selection.classic;

import dev.winnow.selection.problem.Problem;
import dev.winnow.selection.sampling.Forecast;
import dev.winnow.selection.sampling.Procedure;
import dev.winnow.selection.sampling.ProcedureContext;
import java.util.DoubleSummaryStatistics;
import java.util.Locale;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.ChiSquaredDistribution;

/** Bechhofer (1954): with a known, common deviation, one stage of equal samples is enough. */
public final class Bechhofer implements Procedure {
    /** The chance of a false alarm about sigma. */
    private static final double SURPRISE = 0.001;

    /** A smaller error in sigma isn't worth an alarm, however sure it is. */
    private static final double TOLERANCE = 1.1;

    private final ProcedureContext context;
    private final double sigma;

    /** The variance of one observation. */
    private final double variance;

    private final double total;

    public Bechhofer(ProcedureContext context, Settings settings) {
        Problem problem = context.problem();
        this.context = context;
        sigma = settings.get(Option.SIGMA);
        variance = sigma * sigma / problem.average();
        double h = settings.constants().bechhofer(problem.systems(), problem.alpha());
        total = Math.max(1, SecondStage.total(h, variance, problem));
    }

    @Override
    public void step() {
        if (context.isStarting()) {
            context.visitAll(total);
        } else {
            checkSigma();
            context.selectLargestMean(context.tally());
        }
    }

    @Override
    public Forecast forecast(int system) {
        return Forecast.exactly(total);
    }

    /** A chi-square test on all systems together, and on the noisiest alone. */
    private void checkSigma() {
        int k = context.problem().systems();
        DoubleSummaryStatistics ratios = IntStream.range(0, k)
                .mapToDouble(system -> context.tally().variance(system) / variance)
                .summaryStatistics();
        int independent = context.problem().streams() == Problem.Streams.COMMON ? 1 : k;
        if (disagrees(ratios.getAverage(), independent * (total - 1), SURPRISE)) {
            warn("the outputs' standard deviation is", ratios.getAverage());
        } else if (ratios.getMax() > 1 && disagrees(ratios.getMax(), total - 1, SURPRISE / k)) {
            warn("one system's standard deviation is", ratios.getMax());
        }
    }

    private static boolean disagrees(double ratio, double degrees, double surprise) {
        if (degrees == 0 || Math.abs(Math.log(ratio) / 2) < Math.log(TOLERANCE)) {
            return false;
        }
        ChiSquaredDistribution law = ChiSquaredDistribution.of(degrees);
        return Math.min(law.cumulativeProbability(ratio * degrees), law.survivalProbability(ratio * degrees))
                < surprise / 2;
    }

    private void warn(String what, double ratio) {
        context.warn(String.format(
                Locale.ROOT,
                "The study gives sigma as %s, but %s about %.3g, so %s. rinott needs no sigma.",
                sigma,
                what,
                sigma * Math.sqrt(ratio),
                ratio > 1 ? "the guarantee may not hold" : "fewer replications would have done"));
    }
}
