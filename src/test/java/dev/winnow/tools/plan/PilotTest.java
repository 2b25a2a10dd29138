package dev.winnow.tools.plan;

import static org.assertj.core.api.Assertions.assertThat;

import dev.winnow.coordinator.run.Event;
import dev.winnow.coordinator.schedule.ScheduleKind;
import dev.winnow.run.Engine;
import dev.winnow.run.RunOptions;
import dev.winnow.selection.problem.Limits;
import dev.winnow.study.Overrides;
import dev.winnow.study.StudyReader;
import dev.winnow.study.StudySpec;
import dev.winnow.study.input.Place;
import dev.winnow.study.input.Yaml;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class PilotTest {
    @Test
    void aDoubledPilotIsTheLongerOneAndRunsOnlyWhatIsNew() throws IOException {
        String text =
                "{model: {builtin: normal, parameters: {control-correlation: 0.5}}, systems: [{mean: 0}, {mean: 1}],"
                        + " goal: minimize, delta: 1}";
        StudySpec study = StudyReader.read(Yaml.parse(text, new Place("s", 0)), Path.of("s"), Overrides.NONE);
        RunOptions options = new RunOptions(ScheduleKind.SERIAL, Limits.NONE, 0, new CompletableFuture<>());
        try (Engine engine = new Engine(1)) {
            Pilot whole = Pilot.run(study, 20, engine, options);
            Pilot half = Pilot.run(study, 10, engine, options);
            AtomicInteger executed = new AtomicInteger();
            engine.watch(event -> {
                if (event instanceof Event.TaskDone done) {
                    done.visits()
                            .forEach(visit -> executed.addAndGet(visit.batch().count()));
                }
            });

            assertThat(half.doubled(engine, options).batches())
                    .usingRecursiveComparison()
                    .isEqualTo(whole.batches());
            assertThat(executed).hasValue(20);
        }
    }
}
