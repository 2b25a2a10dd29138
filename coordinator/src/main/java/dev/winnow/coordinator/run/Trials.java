package dev.winnow.coordinator.run;

import dev.winnow.protocol.Seeding;
import dev.winnow.protocol.SystemSpec;
import dev.winnow.selection.problem.RefusalException;
import dev.winnow.selection.search.Milestone;
import dev.winnow.selection.search.Point;
import dev.winnow.selection.search.SearchPlan;
import dev.winnow.selection.search.SearchProcedure;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** The systems that a search has proposed, and how it stood after each round. */
final class Trials implements SearchProcedure.Listener {
    private final SearchPlan<SystemSpec> plan;
    private final Optional<SearchMark> earlier;
    private final Consumer<Event> events;
    private final List<SystemSpec> systems = new ArrayList<>();
    private final List<Milestone> milestones = new ArrayList<>();
    private long fingerprint;

    Trials(SearchPlan<SystemSpec> plan, Optional<SearchMark> earlier, Consumer<Event> events) {
        this.plan = plan;
        this.earlier = earlier;
        this.events = events;
    }

    @Override
    public void proposed(Point point, int round) {
        systems.add(plan.systemAt().apply(point).inRound(round));
        point.values()
                .forEach(value -> fingerprint = Seeding.mix(fingerprint + round + Double.doubleToLongBits(value)));
    }

    @Override
    public void reached(Milestone milestone) {
        SearchMark mark = new SearchMark(milestones.size(), fingerprint);
        if (earlier.filter(known -> known.milestone() == mark.milestone() && !known.equals(mark))
                .isPresent()) {
            throw new RefusalException(
                    SearchRun.OTHER_POINTS,
                    "This search doesn't propose the points that its journal's"
                            + " observations are of. Use the version of Winnow that began it.");
        }
        milestones.add(milestone);
        events.accept(new Event.RoundEnded(milestone, systems.get(milestone.best()), mark));
    }

    /** A view, which grows. */
    List<SystemSpec> systems() {
        return systems;
    }

    List<Milestone> milestones() {
        return milestones;
    }

    /** Has a place for every trial that the search may propose. Only the places that are taken can be read. */
    List<String> names() {
        return new AbstractList<>() {
            @Override
            public String get(int place) {
                return systems.get(place).name();
            }

            @Override
            public int size() {
                return plan.allocation().mostPoints();
            }
        };
    }
}
