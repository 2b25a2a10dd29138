package dev.winnow.study;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import dev.winnow.study.input.Place;
import dev.winnow.study.input.Yaml;
import java.nio.file.Path;
import java.util.Map;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PriorOrderTest {
    private static final Place PLACE = new Place("study", 0);

    /** Each system's rows count up from 0. */
    private static StudySpec study(String keys, int rowsOfA, int rowsOfB) {
        return study(keys, Map.of("a", rising(rowsOfA), "b", rising(rowsOfB)));
    }

    private static StudySpec study(String keys, Map<String, double[]> prior) {
        String text = "{model: {builtin: normal}, systems: [{name: a, mean: 0}, {name: b, mean: 1}], goal:"
                + " maximize, delta: 1, "
                + keys + "}";
        return StudyReader.withPrior(
                StudyReader.read(Yaml.parse(text, PLACE), Path.of("study"), Overrides.NONE), prior, PLACE);
    }

    private static double[] rising(int count) {
        return IntStream.range(0, count).asDoubleStream().toArray();
    }

    private static double[] rows(StudySpec study, int system) {
        return requireNonNull(study.problem().prior().rows().get(system)).columns()[0];
    }

    @Test
    void aRaceReadsRowsInAnOrderThatTheSeedFixes() {
        StudySpec study = study("seed: 1", 50, 50);

        assertThat(rows(study, 0))
                .containsExactlyInAnyOrder(rising(50))
                .isEqualTo(rows(study("seed: 1", 50, 50), 0))
                .isNotEqualTo(rising(50))
                .isNotEqualTo(rows(study, 1))
                .isNotEqualTo(rows(study("seed: 2", 50, 50), 0));
        assertThat(study.seeding().common()).isFalse();
        assertThat(study.places().remarks().warnings()).isEmpty();
    }

    @Test
    void theOrderDoesNotDependOnTheValues() {
        double[] values = new Random(1).doubles(50).toArray();

        assertThat(rows(study("seed: 1", Map.of("a", values)), 0))
                .isEqualTo(DoubleStream.of(rows(study("seed: 1", 50, 50), 0))
                        .map(place -> values[(int) place])
                        .toArray());
    }

    @Test
    void pairsStayTogetherAlsoWithReplicationsThatAreYetToBeRun() {
        StudySpec study = study("common-random-numbers: true", 20, 50);

        assertThat(rows(study, 1)).startsWith(rows(study, 0));
        assertThat(rows(study, 0)).isNotEqualTo(rising(20));
        assertThat(study.places().remarks().warnings())
                .singleElement()
                .asString()
                .contains("both sorted");
    }

    @Test
    void aPublishedProcedureReadsFromTheTopAndWarnsOfASortedTable() {
        StudySpec study = study("procedure: kn", 50, 50);

        assertThat(rows(study, 0)).isEqualTo(rising(50));
        assertThat(study.places().remarks().warnings())
                .singleElement()
                .asString()
                .contains("sorted by output");
    }

    @Test
    void rowsThatChanceCouldHaveSortedGetNoWarning() {
        double[] oneEventAtTheEnd = new double[100];
        oneEventAtTheEnd[99] = 1;

        assertThat(study("procedure: kn", Map.of("a", rising(5), "b", oneEventAtTheEnd))
                        .places()
                        .remarks()
                        .warnings())
                .isEmpty();
    }
}
