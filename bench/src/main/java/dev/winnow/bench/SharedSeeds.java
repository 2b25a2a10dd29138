package dev.winnow.bench;

import dev.winnow.study.text.Figures;
import dev.winnow.tools.evaluate.Evaluation;
import dev.winnow.tools.evaluate.Measure;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * What sharing seeds costs when it doesn't help, because each system draws from a stream of its own. The winner's check
 * would add the same to both sides, so the runs that end at a delta have none.
 */
final class SharedSeeds {
    /** The last two are on either side of the anchor's threshold. */
    private static final int[] SIZES = {2, 10, 100, 999, 1000};

    private static final double D = Design.DELTA;

    private SharedSeeds() {}

    static List<Finding> measure() {
        List<Finding> findings = new ArrayList<>();
        for (int k : SIZES) {
            findings.add(cost(Shape.slippage("slippage", k, 0, D, Shapes.NORMAL)));
            findings.add(cost(Shape.of("increasing", k, D, i -> i * D, Shapes.NORMAL)));
            findings.add(cost(Shape.slippage("coins", k, 0.4, 0.6, Shapes.COIN).inUnitRange()));
        }
        for (int k : SIZES) {
            findings.add(underABudget(Shape.slippage("slippage", k, 0, 0.3, Shapes.NORMAL), 60 * k));
            findings.add(underABudget(
                    Shape.slippage("coins", k, 0.45, 0.6, Shapes.COIN).inUnitRange(), 60 * k));
        }
        return findings;
    }

    private static Finding cost(Shape shape) {
        String delta = "delta: " + shape.delta();
        double separate =
                measure(shape.withoutTheCheck(), delta, Measure.REPLICATIONS).mean();
        double shared = measure(shape.withoutTheCheck().withCommonNumbers(), delta, Measure.REPLICATIONS)
                .mean();
        return Finding.atMost(name(shape) + ": replications, shared over separate", shared / separate, 1.2)
                .from(Figures.roughly(shared) + " against " + Figures.roughly(separate));
    }

    private static Finding underABudget(Shape shape, int replications) {
        String budget = "budget: " + replications;
        Evaluation.Estimate separate = measure(shape, budget, Measure.CORRECT_RATE);
        Evaluation.Estimate shared = measure(shape.withCommonNumbers(), budget, Measure.CORRECT_RATE);
        double slack = 2 * Math.hypot(separate.standardError(), shared.standardError());
        return new Finding(
                name(shape) + ", budget " + Figures.count(replications) + ": rate of correct selection",
                Figures.significant(shared.mean(), 3),
                String.format(Locale.ROOT, "at least separate seeds' %.3f, less %.3f", separate.mean(), slack),
                shared.mean() >= separate.mean() - slack);
    }

    private static Evaluation.Estimate measure(Shape shape, String ends, Measure measure) {
        return Shape.evaluate(shape.study(ends), Bench.repeats(shape.systems() > 100 ? 200 : 1000))
                .of(measure);
    }

    private static String name(Shape shape) {
        return shape.name() + ", k = " + Figures.count(shape.systems());
    }
}
