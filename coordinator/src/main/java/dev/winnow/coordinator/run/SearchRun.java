package dev.winnow.coordinator.run;

import dev.winnow.protocol.ModelNote;
import dev.winnow.protocol.Span;
import dev.winnow.protocol.SystemSpec;
import dev.winnow.protocol.TimeSpent;
import dev.winnow.protocol.Visit;
import dev.winnow.selection.problem.Budget;
import dev.winnow.selection.problem.Conditions;
import dev.winnow.selection.problem.Constraint;
import dev.winnow.selection.problem.Goal;
import dev.winnow.selection.problem.Objective;
import dev.winnow.selection.problem.Output;
import dev.winnow.selection.problem.Prior;
import dev.winnow.selection.problem.Problem;
import dev.winnow.selection.question.Best;
import dev.winnow.selection.search.Allocation;
import dev.winnow.selection.search.Milestone;
import dev.winnow.selection.search.Search;
import dev.winnow.selection.search.SearchPlan;
import dev.winnow.selection.search.SearchProcedure;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * A search, and then a race among its finalists on fresh replications. Each is a {@link SelectionRun} of fixed size. To
 * the workers and the journal they are one run, in which the finalists are numbered after the search's trials.
 */
public final class SearchRun implements StudyRun {
    /** The setting of the refusal to go on from observations of other points. */
    public static final String OTHER_POINTS = "journal";

    private record Member(String name, int slots) {}

    private final RunSpec spec;
    private final SearchPlan<SystemSpec> searchPlan;
    private final Consumer<Event> events;
    private final Search search;
    private final Trials trials;
    private final Map<Integer, Member> members = new LinkedHashMap<>();
    private final SelectionRun searching;
    private SelectionRun phase;
    private List<SystemSpec> finalists = List.of();

    // What is added to the phase's own numbers for its systems and its tasks.
    private int firstSystem;
    private long firstTask;
    private long nextTask;

    /** Replays the history through both phases, which may end the run at once. */
    public SearchRun(RunSpec spec, SearchPlan<SystemSpec> searchPlan, History history, Consumer<Event> events) {
        this.spec = spec;
        this.searchPlan = searchPlan;
        this.events = events;
        Problem asked = spec.problem();
        Objective goal = asked.objectives().get(0);
        List<Constraint> limits = asked.constraints().stream()
                .filter(each -> each.quantity() instanceof Output)
                .toList();
        search = new Search(searchPlan.space(), searchPlan.allocation(), goal, limits, searchPlan.seed());
        trials = new Trials(searchPlan, history.searchMark(), events);
        events.accept(new Event.SearchBegun(budget()));
        searching = new SelectionRun(
                planOf(ofTrials(asked)),
                history.ofPhase(0, searchPlan.allocation().mostPoints()),
                this::tellOfSearch,
                sampling -> new SearchProcedure(sampling, search, searchPlan.space(), goal, limits, trials),
                0);
        phase = searching;
        cleanUpIfDue(history);
    }

    /** A view of the systems that its tasks name. */
    public List<SystemSpec> systems() {
        return new AbstractList<>() {
            @Override
            public SystemSpec get(int system) {
                return system < trials.systems().size()
                        ? trials.systems().get(system)
                        : finalists.get(system - firstSystem);
            }

            @Override
            public int size() {
                return trials.systems().size() + finalists.size();
            }
        };
    }

    @Override
    public void join(int worker, String name, int slots) {
        members.put(worker, new Member(name, slots));
        phase.join(worker, name, slots);
    }

    @Override
    public void lose(int worker, long lastHeard) {
        members.remove(worker);
        phase.lose(worker, lastHeard);
    }

    @Override
    public void survived(int worker) {
        phase.survived(worker);
    }

    @Override
    public List<Task> dispatch(long now) {
        List<Task> tasks = new ArrayList<>();
        for (Task task : phase.dispatch(now)) {
            List<Span> spans = task.spans().stream()
                    .map(span -> span.ofSystem(firstSystem + span.system()))
                    .toList();
            nextTask = firstTask + task.id() + 1;
            tasks.add(new Task(nextTask - 1, task.slot(), spans, task.sentNanos()));
        }
        return tasks;
    }

    /** The search asks for nothing ahead, so an answer to it that comes after its end is one that others gave first. */
    @Override
    public void accept(long taskId, List<Visit> visits, long heldNanos, long now) {
        if (taskId >= firstTask) {
            phase.accept(taskId - firstTask, renumber(visits, -firstSystem), heldNanos, now);
            cleanUpIfDue(History.none());
        }
    }

    @Override
    public void charge(TimeSpent spent) {
        phase.charge(spent);
    }

    @Override
    public void hear(ModelNote note) {
        phase.hear(note);
    }

    @Override
    public void tick(long now) {
        phase.tick(now);
    }

    @Override
    public void end(Ending why) {
        phase.end(why);
    }

    @Override
    public boolean hasEnded() {
        return phase.hasEnded();
    }

    @Override
    public int slotsInUse(int worker) {
        return phase.slotsInUse(worker);
    }

    @Override
    public boolean hasTasksOut() {
        return phase.hasTasksOut();
    }

    @Override
    public Event.Snapshot progress() {
        return phase.progress();
    }

    @Override
    public Outcome outcome() {
        return finalists.isEmpty() ? unfinished(searching.outcome()) : withSearch(phase.outcome(), finalists);
    }

    private void cleanUpIfDue(History history) {
        if (!finalists.isEmpty() || !searching.hasEnded()) {
            return;
        }
        Outcome searched = searching.outcome();
        if (searched.ending() instanceof Ending.Answered) {
            finalists = search.finalists(searchPlan.baseline()).stream()
                    .map(searchPlan.systemAt())
                    .toList();
        }
        if (!finalists.isEmpty()) {
            firstSystem = trials.systems().size();
            firstTask = nextTask;
            Allocation allocation = searchPlan.allocation();
            long left = (long) (allocation.total() - search.spent() - finalists.size() * allocation.load());
            events.accept(new Event.CleanUpBegun(finalists.size()));
            phase = new SelectionRun(
                    planOf(searchPlan
                            .problemOf()
                            .apply(finalists)
                            .with(Budget.of(left * spec.problem().average()))),
                    history.ofPhase(firstSystem, finalists.size()).after(searched),
                    this::tellOfCleanUp,
                    spec.procedure().withFirstStageOf((long) (shareOfFirstLook() * left / finalists.size()))::start,
                    searched.standings().replications());
            members.forEach((worker, member) -> phase.join(worker, member.name(), member.slots()));
        }
    }

    /**
     * A search without finalists has the outcome of a race that never began, among the trials that its ending names.
     */
    private Outcome unfinished(Outcome searched) {
        boolean allFailed = searched.ending() instanceof Ending.Answered;
        Ending ending = allFailed ? searching.dropped().get(0) : searched.ending();
        List<Integer> named =
                List.of(trials.milestones().stream().map(Milestone::best).reduce(0, (earlier, later) -> later));
        if (ending instanceof Ending.Failed failed) {
            named = List.of(failed.system());
            ending = failed.ofSystem(0);
        } else if (ending instanceof Ending.Suspected suspected) {
            List<Span> spans = suspected.spans();
            named = spans.stream().map(Span::system).toList();
            ending = new Ending.Suspected(
                    IntStream.range(0, spans.size())
                            .mapToObj(at -> spans.get(at).ofSystem(at))
                            .toList(),
                    suspected.workers());
        }
        List<SystemSpec> systems = named.stream().map(trials.systems()::get).toList();
        SelectionRun race =
                new SelectionRun(planOf(searchPlan.problemOf().apply(systems)), History.none(), event -> {});
        race.end(ending);
        Outcome blank = race.outcome();
        List<Ending.Failed> dropped = allFailed ? List.of((Ending.Failed) ending) : List.of();
        return withSearch(
                new Outcome(
                        ending,
                        blank.decision(),
                        blank.standings(),
                        searched.execution(),
                        searched.warnings(),
                        dropped,
                        Optional.empty()),
                systems);
    }

    /**
     * Finalists are close, so all need many observations, and taking them at once keeps many slots at work. Some are
     * held back if a constraint may need them, or if a delta may end the race and coming back costs nothing.
     */
    private double shareOfFirstLook() {
        boolean mayEndEarly = spec.problem().question().delta().isPresent()
                && searchPlan.allocation().load() == 0;
        return mayEndEarly || !spec.problem().constraints().isEmpty() ? 0.4 : 1;
    }

    private Outcome withSearch(Outcome race, List<SystemSpec> systems) {
        return race.with(new SearchOutcome(
                searchPlan.allocation(),
                trials.systems(),
                searching.outcome().standings(),
                searching.dropped(),
                trials.milestones(),
                search.descents(),
                !finalists.isEmpty(),
                systems));
    }

    /** The search only takes observations, so the question of its selection is a formality. */
    private Problem ofTrials(Problem asked) {
        return new Problem(
                trials.names(),
                new Best(new Objective(asked.outputs().first(), Goal.MAXIMIZE, Optional.empty())),
                asked.confidence(),
                Budget.of(budget()),
                asked.average(),
                asked.streams(),
                asked.outputs(),
                new Conditions(
                        List.of(), OptionalInt.empty(), asked.conditions().onFailure()),
                Prior.NONE);
    }

    private long budget() {
        return searchPlan.allocation().total() * spec.problem().average();
    }

    private RunSpec planOf(Problem problem) {
        return new RunSpec(problem, spec.procedure(), spec.schedule(), spec.limits(), spec.mostSlots());
    }

    /** Leaves out eliminations, since a trial that rests at the end of its round has lost to nobody. */
    private void tellOfSearch(Event event) {
        if (!(event instanceof Event.Eliminated)) {
            events.accept(event);
        }
    }

    /** Only what a store keeps is numbered anew. Reports are about the finalists, as the race numbers them. */
    private void tellOfCleanUp(Event event) {
        if (event instanceof Event.TaskDone done) {
            events.accept(new Event.TaskDone(
                    done.worker(),
                    done.slot(),
                    renumber(done.visits(), firstSystem),
                    done.atNanos(),
                    done.roundTripNanos(),
                    done.totals()));
        } else if (event instanceof Event.FailedForGood lost) {
            events.accept(new Event.FailedForGood(
                    lost.failed().ofSystem(firstSystem + lost.failed().system())));
        } else {
            events.accept(event);
        }
    }

    private static List<Visit> renumber(List<Visit> visits, int shift) {
        return shift == 0
                ? visits
                : visits.stream()
                        .map(visit -> visit.ofSystem(visit.batch().system() + shift))
                        .toList();
    }
}
