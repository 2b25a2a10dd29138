package dev.winnow.bench;

import dev.winnow.tools.evaluate.Evaluation;
import dev.winnow.tools.evaluate.Measure;
import java.util.ArrayList;
import java.util.List;

/**
 * The procedures against their papers. Where a published figure is more than 3% from an independent implementation's,
 * the target is the latter, and the label gives the former.
 */
final class PublishedFigures {
    private static final int REPEATS = 2000;
    private static final double RATE_TOLERANCE = 0.02;

    private final List<Finding> findings = new ArrayList<>();

    private PublishedFigures() {}

    /** Hong and Nelson (2005). */
    static List<Finding> hongAndNelson() {
        PublishedFigures figures = new PublishedFigures();
        Design slippage = Design.slippage(10);
        figures.counts("slippage", slippage, "rinott", 0, 1845.2, 20.0);
        figures.counts("slippage", slippage, "kn", 0, 977.2, 887.2);
        figures.counts("slippage", slippage, "mss", 0, 1950.2, 19.9);
        figures.counts("slippage", slippage, "mst", 10, 1185.7, 23.8);
        Design increasing = Design.increasing(10);
        figures.counts("increasing", increasing, "rinott", 0, 1845.2, 20.0);
        figures.counts("increasing", increasing, "kn", 0, 426.6, 336.6);
        figures.counts("increasing", increasing, "mss", 0, 981.7, 18.5);
        figures.counts("increasing (paper: 453.6, 24.1)", increasing, "mst", 1, 456, 23.3);
        figures.counts("increasing", increasing, "mst", 10, 489.7, 20.3);
        figures.counts("increasing (paper: 720.8, 18.5)", increasing, "mst", 100, 551, 19.0);
        figures.counts("increasing (paper: 793.3, 18.5)", increasing, "mst", 1000, 686, 18.6);
        Design inventory = Design.inventory();
        figures.counts("inventory", inventory, "rinott", 0, 1033.1, 10.0);
        figures.counts("inventory", inventory, "kn", 0, 235.7, 190.7);
        figures.counts("inventory", inventory, "mss", 0, 635.0, 7.56);
        figures.counts("inventory", inventory, "mst", 10, 268.5, 9.42);
        figures.rates("mss", 0.969, 0.987, 0.995);
        figures.rates("mst", 0.965, 0.973, 0.986);
        figures.rates("mss, bound: paulson", 0.987, 0.993, 0.995);
        figures.rates("mst, bound: paulson", 0.974, 0.984, 0.993);
        return figures.findings;
    }

    /** Boesel, Nelson and Kim (2003): replications for each system, in slippage. */
    static List<Finding> boeselNelsonAndKim() {
        return List.of(
                perSystem("nsgs", 2, "", 98),
                perSystem("restart", 2, "", 91),
                perSystem("restart, adjust: false", 2, "", 106),
                perSystem("sort-screen", 2, "", 95),
                perSystem("nsgs", 500, " (paper: 649)", 612),
                perSystem("restart", 500, " (paper: 273)", 322),
                perSystem("restart, adjust: false", 500, " (paper: 642)", 622));
    }

    /** Hong and Nelson's (2005) rates for lognormal outputs, and the remedy. */
    static List<Finding> lognormal() {
        PublishedFigures figures = new PublishedFigures();
        figures.skewed("mss", 1.8, 0.979, 0.988);
        figures.skewed("mss", 4.0, 0.950, 0.965);
        figures.skewed("mss", 6.2, 0.926, 0.945);
        figures.skewed("mst", 1.8, 0.967, 0.977);
        figures.skewed("mst", 4.0, 0.932, 0.953);
        figures.skewed("mst", 6.2, 0.888, 0.943);
        Evaluation averaged = Design.slippage(10).skewed(6.2, 10).serially("mst", 10, REPEATS);
        figures.findings.add(Finding.atLeast(
                "mst, skewness 6.2, average: 10: correct",
                averaged.of(Measure.CORRECT_RATE).mean(),
                0.95));
        return figures.findings;
    }

    /**
     * Tsai and Nelson's table can't be rebuilt from what is published, so these are an independent implementation's.
     */
    static List<Finding> controlVariates() {
        PublishedFigures figures = new PublishedFigures();
        figures.controlled("kn", 966);
        figures.controlled("css, preliminary: 10", 333);
        figures.controlled("css-c, preliminary: 10", 381);
        return figures.findings;
    }

    private static Finding perSystem(String procedure, int k, String paper, double expected) {
        double total = Design.slippage(k)
                .serially(procedure, 0, k == 2 ? REPEATS : REPEATS / 10)
                .of(Measure.REPLICATIONS)
                .mean();
        return Finding.near(procedure + ", k = " + k + paper, total / k, expected, 0.1 * expected);
    }

    private void skewed(String procedure, double skewness, double paper, double independent) {
        String what = procedure + ", skewness " + skewness + " (paper: " + paper + ")";
        rate(what, Design.slippage(10).skewed(skewness, 1), procedure, independent);
    }

    private void controlled(String procedure, double replications) {
        Evaluation evaluation = Design.slippage(10).controlled().serially(procedure, 0, REPEATS);
        count(procedure + ": replications", evaluation.of(Measure.REPLICATIONS), replications);
    }

    private void counts(String label, Design design, String procedure, int c, double replications, double switches) {
        Evaluation evaluation = design.serially(procedure, c, REPEATS);
        String what = procedure + (c > 0 ? ", c = " + c : "") + ", " + label + ": ";
        count(what + "replications", evaluation.of(Measure.REPLICATIONS), replications);
        count(what + "switches", evaluation.of(Measure.SWITCHES), switches);
    }

    private void count(String what, Evaluation.Estimate estimate, double published) {
        findings.add(Finding.near(what, estimate.mean(), published, 0.03 * published + 3 * estimate.standardError()));
    }

    private void rates(String procedure, double... published) {
        int[] sizes = {2, 5, 10};
        for (int at = 0; at < sizes.length; at++) {
            rate(procedure + ", slippage, k = " + sizes[at], Design.slippage(sizes[at]), procedure, published[at]);
        }
    }

    private void rate(String what, Design design, String procedure, double published) {
        double rate =
                design.serially(procedure, 10, REPEATS).of(Measure.CORRECT_RATE).mean();
        findings.add(Finding.near(what + ": correct", rate, published, RATE_TOLERANCE));
    }
}
