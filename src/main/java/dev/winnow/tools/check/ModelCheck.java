package dev.winnow.tools.check;

import static java.util.Objects.requireNonNull;

import dev.winnow.coordinator.run.Ending;
import dev.winnow.coordinator.run.Readings;
import dev.winnow.protocol.ModelNote;
import dev.winnow.protocol.Seeding;
import dev.winnow.run.CutShortException;
import dev.winnow.study.StudySpec;
import dev.winnow.tools.check.Verdict.Trial;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Runs a few replications of a few systems in several ways, none of which may change their outputs. */
public final class ModelCheck {
    private static final int MOST_SYSTEMS = 3;

    /** A race needs many chances to show. */
    private static final Duration TIME_FOR_RACES = Duration.ofSeconds(1);

    private static final int MOST_RACES = 500;

    private record ReplicationId(int system, int index) {}

    private final StudySpec study;
    private final int[] systems;
    private final int count;
    private final Readings readings = new Readings();
    private final List<String> notes = new ArrayList<>();
    private final Map<ReplicationId, String> first = new HashMap<>();

    /** It takes {@code count} replications of each system that it picks. */
    public ModelCheck(StudySpec study, int count) {
        this.study = study;
        this.count = count;
        systems = study.sample(MOST_SYSTEMS);
    }

    public int systems() {
        return systems.length;
    }

    public int replications() {
        return count;
    }

    /** How the study and the command's output were read, once it has {@link #run}. */
    public List<String> notes() {
        return notes;
    }

    /** A trial is skipped when an earlier one's failure would fail it too. */
    public List<Verdict> run() {
        notes.addAll(study.places().remarks().notes());
        study.places().remarks().warnings().forEach(this::warn);
        for (int system : systems) {
            try (ModelInstance instance = new ModelInstance(study, study.seeding())) {
                inOrder(system)
                        .forEach(each -> first.put(
                                each, instance.begin(system, each.index()).join()));
                instance.takeNotes().forEach(this::hear);
            }
        }
        List<Verdict> verdicts = new ArrayList<>();
        for (Trial trial : Trial.values()) {
            boolean isMoot = verdicts.stream().anyMatch(verdict -> verdict.status() == Verdict.Status.FAILED);
            verdicts.add(isMoot ? new Verdict(trial, Verdict.Status.SKIPPED, "", "") : verdict(trial));
        }
        return verdicts;
    }

    private void hear(ModelNote note) {
        if (note instanceof ModelNote.Reading reading) {
            readings.guess(reading).ifPresent(notes::add);
            readings.conflict(reading).or(() -> readings.doubt(reading)).ifPresent(this::warn);
        }
    }

    private void warn(String text) {
        notes.add("Warning: " + text);
    }

    private Verdict verdict(Trial trial) {
        Optional<String> evidence = evidence(trial);
        boolean maySeedsBeTooLarge = trial == Trial.SEED || (trial == Trial.REPEAT && evidence.isPresent());
        return (maySeedsBeTooLarge ? seedFault() : Optional.<ModelNote.SeedFault>empty())
                .map(fault -> new Verdict(trial, Verdict.Status.FAILED, fault.evidence(), fault.remedy()))
                .orElseGet(() -> Verdict.of(trial, evidence));
    }

    private Optional<ModelNote.SeedFault> seedFault() {
        try (ModelInstance instance = new ModelInstance(study, study.seeding())) {
            instance.trySeeds(systems[0]);
            return instance.takeNotes().stream()
                    .filter(ModelNote.SeedFault.class::isInstance)
                    .map(ModelNote.SeedFault.class::cast)
                    // The other trials tell apart the causes of that.
                    .filter(fault -> fault.kind() != ModelNote.SeedFault.Kind.VARIES)
                    .findFirst();
        }
    }

    private Optional<String> evidence(Trial trial) {
        return switch (trial) {
            case REPEAT -> anew(study.seeding(), this::inOrder);
            case SEED ->
                anew(study.seeding().repeat(1), this::inOrder).isPresent()
                        ? Optional.empty()
                        : Optional.of("All " + first.size() + " replications gave the same with other seeds.");
            case ORDER -> anew(study.seeding(), this::backwards);
            case RELOAD -> afterOthers();
            case SLOTS -> atOnce();
        };
    }

    private Stream<ReplicationId> inOrder(int system) {
        return IntStream.range(0, count).mapToObj(index -> new ReplicationId(system, index));
    }

    /** Goes from the last replication to the first, and then runs the first again. */
    private Stream<ReplicationId> backwards(int system) {
        return IntStream.rangeClosed(1, count + 1)
                .mapToObj(step -> new ReplicationId(system, Math.max(0, count - step)));
    }

    /** Each system on a new instance of the model. */
    private Optional<String> anew(Seeding seeding, IntFunction<Stream<ReplicationId>> order) {
        return IntStream.of(systems)
                .mapToObj(system -> onOneSlot(seeding, order.apply(system)))
                .flatMap(Optional::stream)
                .findFirst();
    }

    private Optional<String> afterOthers() {
        return onOneSlot(
                study.seeding(),
                IntStream.concat(IntStream.of(systems), IntStream.of(systems[0]))
                        .boxed()
                        .flatMap(this::inOrder));
    }

    private Optional<String> onOneSlot(Seeding seeding, Stream<ReplicationId> replications) {
        try (ModelInstance instance = new ModelInstance(study, seeding)) {
            return replications
                    .map(each -> difference(each, instance.begin(each.system(), each.index())))
                    .flatMap(Optional::stream)
                    .findFirst();
        }
    }

    /** The slots hold different systems, and start different replications together. */
    private Optional<String> atOnce() {
        try (ModelInstance left = new ModelInstance(study, study.seeding());
                ModelInstance right = new ModelInstance(study, study.seeding())) {
            long deadline = System.nanoTime() + TIME_FOR_RACES.toNanos();
            Optional<String> evidence = Optional.empty();
            for (int race = 0;
                    evidence.isEmpty() && (race < count || (race < MOST_RACES && System.nanoTime() < deadline));
                    race++) {
                ReplicationId one = new ReplicationId(systems[0], race % count);
                ReplicationId other = new ReplicationId(systems[systems.length - 1], (race + 1) % count);
                CompletableFuture<String> ofOne = left.begin(one.system(), one.index());
                CompletableFuture<String> ofOther = right.begin(other.system(), other.index());
                evidence = difference(one, ofOne).or(() -> difference(other, ofOther));
            }
            return evidence;
        } catch (CompletionException e) {
            if (e.getCause() instanceof CutShortException cut && cut.ending() instanceof Ending.Failed failed) {
                return Optional.of(name(new ReplicationId(failed.system(), failed.replication()))
                        + " ran alone, but now failed: " + failed.failure().cause());
            }
            throw e;
        }
    }

    private Optional<String> difference(ReplicationId replication, CompletableFuture<String> again) {
        String before = requireNonNull(first.get(replication));
        return Optional.of(again.join())
                .filter(now -> !now.equals(before))
                .map(now -> name(replication) + " gave " + before + ", and then " + now + ".");
    }

    private String name(ReplicationId replication) {
        return "Replication " + replication.index() + " of '"
                + study.systems().get(replication.system()).name() + "'";
    }
}
