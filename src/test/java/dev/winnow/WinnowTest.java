package dev.winnow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.winnow.api.Model;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class WinnowTest {
    private static final Model NORMAL = system ->
            replication -> system.getDouble("mean") + replication.stream(0).nextGaussian();

    private final Winnow winnow = Winnow.open(2);

    @AfterEach
    void close() {
        winnow.close();
    }

    private static Study.Builder study(Model model) {
        return Study.of(model)
                .system("low", Map.of("mean", 0))
                .system("high", Map.of("mean", 1))
                .maximize()
                .delta(0.2);
    }

    /** It counts down when a replication has begun, and that never ends by itself. */
    private static Study endless(CountDownLatch begun) {
        return study(system -> replication -> {
                    begun.countDown();
                    Thread.sleep(Long.MAX_VALUE);
                    return 0;
                })
                .build();
    }

    @Test
    void aLambdaGivesWhatTheSameStudyInAFileDoes(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("s.yaml"), """
                model: {builtin: normal}
                systems: [{name: low, mean: 0}, {name: high, mean: 1}]
                goal: maximize
                delta: 0.2
                seed: 5
                procedure: {name: rinott, first-stage: 20}
                """);

        Result result = winnow.select(study(NORMAL)
                .seed(5)
                .procedure("rinott", Map.of("first-stage", 20))
                .build());

        assertThat(result.selected()).contains("high");
        assertThat(result.parameters("high")).isEqualTo(Map.of("mean", 1L));
        assertThat(result.observations("low"))
                .containsExactly(winnow.select(Study.read(file)).observations("low"));
        assertThat(result.mean("low"))
                .isCloseTo(DoubleStream.of(result.observations("low")).average().orElseThrow(), within(1e-12));
        assertThat(result.guarantee().orElseThrow()).contains("95%");
        assertThat(new ObjectMapper()
                        .readTree(result.toJson())
                        .at("/procedure/replications")
                        .asLong())
                .isEqualTo(result.replications());
    }

    @Test
    void earlierObservationsAreNotSimulatedAgain() {
        // A race would shuffle them, and so might ask for more.
        Result first = winnow.select(study(NORMAL).procedure("kn").build());
        Model unwilling = system -> replication -> {
            throw new IllegalStateException("asked again");
        };

        Result second = winnow.select(study(unwilling)
                .procedure("kn")
                .prior("low", first.observations("low"))
                .prior("high", first.observations("high"))
                .build());

        assertThat(second.selected()).isEqualTo(first.selected());
        assertThat(second.observations("high")).containsExactly(first.observations("high"));
    }

    @Test
    void aLambdaThatIsNoFunctionOfItsWholeSeedGetsAWarning() {
        Model neverReset = system -> {
            double[] backlog = {0};
            return replication ->
                    backlog[0] = 0.5 * backlog[0] + replication.stream(0).nextGaussian(system.getDouble("mean"), 1);
        };
        Model narrow = system ->
                replication -> new SplittableRandom((int) replication.seed()).nextGaussian(system.getDouble("mean"), 1);

        assertThat(winnow.select(study(neverReset).build()).warnings())
                .anyMatch(warning -> warning.contains("two different outputs for the same system and seed"));
        assertThat(winnow.select(study(narrow).build()).warnings())
                .anyMatch(warning -> warning.contains("'seed-bits: 32'"));
        assertThat(winnow.select(study(narrow).modelKey("seed-bits", 32).build())
                        .warnings())
                .isEmpty();
        assertThat(winnow.select(study(NORMAL).build()).warnings()).isEmpty();
    }

    @Test
    void theListenerHearsTheEnd() {
        List<Progress> heard = new CopyOnWriteArrayList<>();

        Result result = winnow.start(study(NORMAL).build(), heard::add).await();

        assertThat(heard.get(heard.size() - 1).survivors()).isOne();
        assertThat(heard.get(heard.size() - 1).replications()).isGreaterThanOrEqualTo(result.replications());
    }

    @Test
    void aCancelledRunSelectsNothingAndTheEngineGoesOn() throws InterruptedException {
        CountDownLatch begun = new CountDownLatch(1);
        Run run = winnow.start(endless(begun), progress -> {});
        begun.await();

        run.cancel();

        assertThat(run.await().selected()).isEmpty();
        assertThat(run.await().mean("low")).isNaN();
        assertThat(winnow.select(study(NORMAL).build()).selected()).contains("high");
    }

    @Test
    void closingCancelsWhatRunsAndWhatWaits() throws InterruptedException {
        CountDownLatch begun = new CountDownLatch(1);
        List<Run> runs =
                List.of(winnow.start(endless(begun), progress -> {}), winnow.start(endless(begun), progress -> {}));
        begun.await();

        winnow.close();

        assertThat(runs).allMatch(run -> run.await().selected().isEmpty());
        assertThatThrownBy(() -> winnow.select(endless(begun))).hasMessage("the engine is closed");
    }

    @Test
    void aFailureOfTheModelOrTheListenerReachesTheCallerAndTheEngineGoesOn() {
        Study failing = study(system -> replication -> Double.NaN).build();
        Run deaf = winnow.start(study(NORMAL).build(), progress -> {
            throw new IllegalStateException("deaf");
        });

        assertThatThrownBy(deaf::await).hasMessage("deaf");
        assertThatThrownBy(() -> winnow.select(failing))
                .isInstanceOf(SelectionException.class)
                .hasMessageContaining("replication 0 (seed")
                .hasMessageContaining("NaN");
        assertThat(winnow.select(study(NORMAL).build()).selected()).contains("high");
    }

    @Test
    void aLimitStopsTheRun() {
        Result result = winnow.select(study(NORMAL)
                .procedure("rinott")
                .delta(1e-3)
                .maxReplications(100)
                .build());

        assertThat(result.selected()).isEmpty();
        assertThat(result.guarantee()).isEmpty();
        assertThat(result.leader()).contains("high");
        assertThat(result.gap()).isEmpty();
        assertThat(result.systems().stream()
                        .mapToInt(system -> result.observations(system).length)
                        .sum())
                .isEqualTo(100);
    }

    @Test
    void aBudgetEndsARaceWithItsGapInTheOutputsUnit() {
        Model coin = system -> replication -> replication.stream(0).nextDouble() < system.getDouble("p") ? 1 : 0;
        Study.Builder study = Study.of(coin)
                .system("a", Map.of("p", 0.5))
                .system("b", Map.of("p", 0.51))
                .maximize()
                .separateSeeds()
                .range(0, 1)
                .unit("sales");
        Result spent = winnow.select(study.budget(500).build());
        Result close = winnow.select(
                study.budget(Duration.ofMinutes(10)).relativeDelta(0.1).build());

        assertThat(spent.replications()).isEqualTo(500);
        assertThat(spent.gap().orElseThrow()).isBetween(0.1, 0.5);
        assertThat(spent.guarantee().orElseThrow()).contains(" sales.");
        assertThat(close.gap().orElseThrow())
                .isLessThanOrEqualTo(0.1 * close.mean(close.selected().orElseThrow()));
    }

    static Stream<Arguments> mistakes() {
        return Stream.of(
                Arguments.of(study(NORMAL).delta(Double.NaN), "'delta' must be a number above 0"),
                Arguments.of(study(NORMAL).system("low", Map.of()), "two systems are named 'low'"),
                Arguments.of(study(NORMAL).prior("lwo", 1), "Did you mean 'low'?"),
                Arguments.of(study(NORMAL).procedure("knn"), "Did you mean 'kn'?"),
                Arguments.of(Study.of(NORMAL).maximize().delta(1), "'systems' is empty"));
    }

    @ParameterizedTest
    @MethodSource("mistakes")
    void aMistakeIsFoundWhenTheStudyIsBuilt(Study.Builder study, String message) {
        assertThatThrownBy(study::build)
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining(message);
    }
}
