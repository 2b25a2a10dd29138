package dev.winnow.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("system")
class SearchSystemIT {
    /**
     * Of the budget of 1,500, about 650 explore, 450 shortlist and 400 clean up. A task lasts at most 250 ms, which is
     * 50 replications here, so the last kill comes after some of the clean-up's have been answered.
     */
    @Test
    void onRemoteWorkersAndKilledInEveryPhaseItGivesTheEmbeddedAnswer(@TempDir Path home) throws Exception {
        Desk desk = new Desk(home);
        Path log = desk.write("log", "");
        Path gate = home.resolve("gate");
        String body = SearchTest.BOWL_MODEL + """
                Path home = Path.of(system.getString("home"));
                while (Files.size(home.resolve("log")) >= Files.size(home.resolve("gate"))) Thread.sleep(20);
                Files.writeString(home.resolve("log"), ".", StandardOpenOption.APPEND);
                Thread.sleep(5);
                return bowl + 0.3 * noise;
                """;
        String study = desk.jar(body, "parameters: {home: '" + home + "'}") + SearchTest.BOWL;
        desk.study(study);
        Reply.of("secret", home.resolve("key"));
        String address = "127.0.0.1:" + Processes.freePort();
        Object[] command = {
            "run", "study.yaml", "--out=run", "--continue", "--json", "--slots=0", "--secret=key", "--listen", address
        };
        List<Boolean> wasCleaningUp = new ArrayList<>();

        try (Processes processes = new Processes(home)) {
            processes.winnow("worker", "--join", address, "--secret=key", "--slots=1", "--cache=first");
            processes.winnow("worker", "--join", address, "--secret=key", "--slots=2", "--cache=second");
            for (int replications : new int[] {300, 900, 1450}) {
                Files.write(gate, new byte[replications], StandardOpenOption.CREATE, StandardOpenOption.WRITE);
                Processes.Running coordinator = processes.winnow(command);
                Processes.await("the gate", () -> Files.size(log) >= replications);
                // The journal is committed twice a second.
                Thread.sleep(1000);
                coordinator.process().destroyForcibly().waitFor();
                wasCleaningUp.add(Reply.of("export", home.resolve("run"))
                        .out()
                        .lines()
                        .skip(1)
                        .anyMatch(row -> !row.contains("(round ")));
            }
            Files.write(gate, new byte[100_000], StandardOpenOption.WRITE);

            assertThat(processes.winnow(command).finish().decision())
                    .isEqualTo(desk.run(study).decision());
            assertThat(wasCleaningUp).containsExactly(false, false, true);
        }
    }
}
