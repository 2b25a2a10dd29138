package dev.winnow.selection.question;

import dev.winnow.selection.decision.MeanBounds;
import dev.winnow.selection.decision.Ruling;
import dev.winnow.selection.problem.Delta;
import dev.winnow.selection.problem.Goal;
import dev.winnow.selection.problem.Objective;
import dev.winnow.selection.problem.Output;
import dev.winnow.selection.problem.Parameter;
import dev.winnow.selection.problem.Question;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Bounds that a test states, with a row for each system. Larger is better. */
record GivenBounds(List<Row> rows) implements MeanBounds {
    /** A goal that is a parameter. A question reads its values from the bounds. */
    static final Objective EXACT = new Objective(new Parameter("cost", system -> 0), Goal.MAXIMIZE, Optional.empty());

    /** What is known of one goal of one system. */
    record Span(double lower, double mean, double upper) {}

    /** What is known of one system. */
    record Row(Feasibility feasibility, int count, List<Span> goals) {
        Row that(Feasibility other) {
            return new Row(other, count, goals);
        }

        Row after(int observations) {
            return new Row(feasibility, observations, goals);
        }
    }

    static Objective within(double delta) {
        return within(Delta.of(delta));
    }

    static Objective within(Delta delta) {
        return new Objective(Output.named("profit"), Goal.MAXIMIZE, Optional.of(delta));
    }

    static GivenBounds of(Row... rows) {
        return new GivenBounds(List.of(rows));
    }

    static Row system(Span... goals) {
        return new Row(Feasibility.MEETS, 100, List.of(goals));
    }

    static Row system(double lower, double upper) {
        return system(span(lower, upper));
    }

    static Span span(double lower, double upper) {
        return new Span(lower, (lower + upper) / 2, upper);
    }

    static Span exactly(double value) {
        return span(value, value);
    }

    Ruling ask(Question question) {
        return ask(question, Ruling.Spending.UNTIL_SETTLED);
    }

    Ruling ask(Question question, Ruling.Spending spending) {
        Ruling ruling = new Ruling(systems(), question.objectives().size(), spending);
        question.judge(this, ruling);
        return ruling;
    }

    /** The systems that the question wants more of. */
    int[] neededBy(Question question) {
        return neededIn(ask(question));
    }

    int[] neededIn(Ruling ruling) {
        IntStream.Builder needed = IntStream.builder();
        IntStream.range(0, systems())
                .filter(system -> ruling.urgency(system) > 0)
                .forEach(needed);
        ruling.pairs().forEach(pair -> needed.add(pair.first()).add(pair.second()));
        ruling.contest()
                .ifPresent(contest -> IntStream.concat(IntStream.of(contest.leaders()), IntStream.of(contest.rivals()))
                        .forEach(needed));
        return needed.build().distinct().sorted().toArray();
    }

    @Override
    public int systems() {
        return rows.size();
    }

    @Override
    public Feasibility feasibility(int system) {
        return rows.get(system).feasibility();
    }

    @Override
    public boolean looksFeasible(int system) {
        return meets(system) || (count(system) > 0 && feasibility(system) == Feasibility.UNKNOWN);
    }

    @Override
    public int count(int system) {
        return rows.get(system).count();
    }

    @Override
    public double mean(int objective, int system) {
        return rows.get(system).goals().get(objective).mean();
    }

    @Override
    public double lower(int objective, int system) {
        return rows.get(system).goals().get(objective).lower();
    }

    @Override
    public double upper(int objective, int system) {
        return rows.get(system).goals().get(objective).upper();
    }
}
