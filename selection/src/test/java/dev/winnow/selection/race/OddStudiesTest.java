package dev.winnow.selection.race;

import static dev.winnow.selection.ReferenceNoise.noise;
import static org.assertj.core.api.Assertions.assertThat;

import dev.winnow.selection.ProcedureSpec;
import dev.winnow.selection.Trial;
import dev.winnow.selection.problem.Budget;
import dev.winnow.selection.problem.Delta;
import dev.winnow.selection.problem.Goal;
import dev.winnow.selection.problem.Objective;
import dev.winnow.selection.problem.Output;
import dev.winnow.selection.problem.Parameter;
import dev.winnow.selection.problem.Prior;
import dev.winnow.selection.problem.Problem;
import dev.winnow.selection.problem.Question;
import dev.winnow.selection.problem.WinnersCheck;
import dev.winnow.selection.question.Best;
import dev.winnow.selection.question.Estimate;
import dev.winnow.selection.question.Pareto;
import dev.winnow.selection.question.Top;
import dev.winnow.selection.question.VersusBaseline;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** Studies at the edges: twins, constants, no delta, many systems. A forecast is asked for at every turn. */
class OddStudiesTest {
    private static final int STUDIES = Integer.getInteger("studies", 120);

    private static Question question(Random random, int systems, Optional<Delta> delta) {
        Objective goal = new Objective(Output.named(Output.BARE), Goal.values()[random.nextInt(2)], delta);
        Objective price = new Objective(new Parameter("price", system -> system % 3), Goal.MINIMIZE, Optional.empty());
        return switch (random.nextInt(5)) {
            case 0 -> new Best(goal);
            case 1 -> new Top(goal, 1 + random.nextInt(Math.min(5, systems - 1)));
            case 2 -> new VersusBaseline(goal, random.nextInt(systems));
            case 3 -> new Pareto(List.of(goal, price));
            default -> new Estimate(List.of(goal));
        };
    }

    private static Trial.Outputs outputs(Random random, int seed) {
        double spacing = random.nextInt(3);
        double shared = random.nextInt(3);
        double own = 0.3 * random.nextInt(2);
        return (i, j) -> spacing * (i % 7) + shared * noise(seed, 0, 1, j) + own * noise(seed, i, 0, j);
    }

    @Test
    void eachEndsWithTheSameAnswerInAnyOrderOfArrival() {
        for (int seed = 0; seed < STUDIES; seed++) {
            Random random = new Random(31L * seed * seed + seed);
            int systems = seed % 20 == 0 ? Pairing.MANY : 2 + random.nextInt(1 << (1 + random.nextInt(6)));
            Optional<Delta> delta = random.nextBoolean() ? Optional.of(Delta.of(1)) : Optional.empty();
            Budget budget = delta.isPresent() && random.nextBoolean()
                    ? Budget.NONE
                    : Budget.of(systems * random.nextLong(10, 90));
            Problem listed = Trial.with(
                    Trial.problem(systems, Goal.MAXIMIZE, 1, 0.95),
                    1,
                    Problem.Streams.values()[random.nextInt(2)],
                    Prior.NONE);
            Problem problem = Trial.asking(question(random, systems, delta), listed.with(budget), WinnersCheck.DEFAULT);
            Trial.Outputs outputs = outputs(random, seed);
            ProcedureSpec race = Trial.spec("race", Map.of());

            assertThat(new Trial(problem, race, outputs).inDisorder(random))
                    .as("study %d", seed)
                    .isEqualTo(new Trial(problem, race, outputs).inOrder());
        }
    }
}
