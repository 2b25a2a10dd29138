package dev.winnow.selection.classic;

import dev.winnow.selection.classic.screening.ExitForecast;
import dev.winnow.selection.classic.screening.PairedSample;
import dev.winnow.selection.classic.screening.Path;
import dev.winnow.selection.classic.screening.Triangle;
import dev.winnow.selection.classic.screening.TriangleScreen;
import dev.winnow.selection.sampling.Forecast;
import dev.winnow.selection.sampling.Procedure;
import dev.winnow.selection.sampling.ProcedureContext;
import dev.winnow.selection.statistics.Tally;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Zhong and Hong's knockout tournament. In each round the systems are dealt into groups, each group runs kn on fresh
 * replications, and the winners go on. The groups of a round take their turns together.
 */
public final class Knockout implements Procedure {
    /** The members that are still in, in the order of the deal. */
    private static final class Group {
        private final Triangle triangle;
        private int[] members;

        Group(Triangle triangle, int[] members) {
            this.triangle = triangle;
            this.members = members;
        }
    }

    private final ProcedureContext context;
    private final int groupSize;
    private final PairedSample firstStage;

    /** This round's observations. */
    private final Tally match;

    private final TriangleScreen screen;
    private final int[] groupOf;
    private final List<Group> undecided = new ArrayList<>();
    private List<Group> groups = List.of();
    private double alpha;

    public Knockout(ProcedureContext context, Settings settings) {
        int systems = context.problem().systems();
        this.context = context;
        groupSize = settings.get(Option.GROUP);
        firstStage = new PairedSample(systems, settings.firstStage());
        match = new Tally(systems);
        screen = new TriangleScreen(match);
        groupOf = new int[systems];
        alpha = context.problem().alpha();
    }

    @Override
    public void step() {
        if (context.isStarting()) {
            deal(context.survivors().toArray());
            return;
        }
        undecided.forEach(this::screen);
        undecided.removeIf(group -> group.members.length == 1);
        if (!undecided.isEmpty()) {
            visit(1);
        } else if (!context.selectSoleSurvivor()) {
            deal(groups.stream().mapToInt(group -> group.members[0]).toArray());
        }
    }

    private void deal(int[] list) {
        alpha /= 2;
        int count = (list.length + groupSize - 1) / groupSize;
        groups = IntStream.range(0, count)
                .mapToObj(first -> IntStream.iterate(first, at -> at < list.length, at -> at + count)
                        .map(at -> list[at])
                        .toArray())
                .map(members -> new Group(
                        Triangle.kimNelson(firstStage, context.problem().delta(), alpha, Math.max(2, members.length)),
                        members))
                .toList();
        for (int at = 0; at < list.length; at++) {
            groupOf[list[at]] = at % count;
            match.clear(list[at]);
            firstStage.clear(list[at]);
        }
        groups.stream().filter(group -> group.members.length > 1).forEach(undecided::add);
        visit(firstStage.size());
    }

    private void visit(int count) {
        for (Group group : undecided) {
            for (int system : group.members) {
                context.visit(system, count);
            }
        }
    }

    private void screen(Group group) {
        int before = context.survivors().count();
        screen.screen(group.triangle, group.members, context::eliminate);
        if (context.survivors().count() < before) {
            group.members = Arrays.stream(group.members)
                    .filter(context.survivors()::contains)
                    .toArray();
        }
        if (match.count(group.members[0]) == firstStage.size()) {
            group.triangle.checkReach(context, match, group.members);
        }
    }

    @Override
    public void observe(int system, int index, double output) {
        firstStage.offer(system, match.count(system), output);
        match.add(system, output);
    }

    @Override
    public Forecast forecast(int system) {
        Group group = groups.get(groupOf[system]);
        int rival = -1;
        for (int member : group.members) {
            if (!firstStage.isComplete(member)) {
                return Forecast.exactly(0);
            }
            if (member != system && (rival < 0 || mean(member) > mean(rival))) {
                rival = member;
            }
        }
        if (rival < 0) {
            return Forecast.exactly(0);
        }
        // The group's leader lasts about as long as its runner-up.
        boolean leads = mean(system) > mean(rival);
        Forecast contest = new ExitForecast(
                path(leads ? rival : system),
                path(leads ? system : rival),
                group.triangle.edge(system, rival),
                Math.max(match.count(system), match.count(rival)));
        int earlier = earlier(system);
        return z -> earlier + contest.enough(z);
    }

    private double mean(int system) {
        return context.outputs().preview().mean(system);
    }

    /** How many observations the system had before this round. */
    private int earlier(int system) {
        return context.tally().count(system) - match.count(system);
    }

    private Path path(int system) {
        return new Path.Since(
                new Path.Walk(context.outputs().preview(), system),
                earlier(system),
                context.tally().sum(system) - match.sum(system));
    }
}
