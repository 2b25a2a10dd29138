package dev.winnow.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("system")
class TimeoutTest {
    private final Desk desk;

    TimeoutTest(@TempDir Path folder) {
        desk = new Desk(folder);
    }

    @Test
    void aReplicationThatAlwaysHangsFailsTheRunByName() throws IOException {
        String model =
                desk.jar("if (mean == 1 && r.index() == 6) Thread.sleep(1_000_000); return noise;", "timeout: 300ms");

        Reply reply = desk.run(model + Desk.THREE_SYSTEMS);

        assertThat(reply.status()).isEqualTo(1);
        assertThat(reply.err()).containsPattern("'high' .*replication 6 .* ran past the timeout of 0.3 s");
    }

    @Test
    void aModelThatHangsOnceAndIgnoresItsInterruptIsLeftBehind() throws IOException {
        String hang =
                "if (system.folder().resolve(\"hung\").toFile().createNewFile()) new java.util.concurrent.Semaphore(0)"
                        + ".acquireUninterruptibly();";

        Reply reply =
                desk.run(desk.jar(hang + "return mean + noise;", "timeout: 300ms") + Desk.THREE_SYSTEMS, "--slots=1");

        assertThat(reply.decision()).isEqualTo(desk.run(Desk.NORMAL).decision());
    }

    @Test
    void aProcessThatHangsInItsLoadIsKilledWithItsChildren() throws Exception {
        desk.write("model.sh", "sleep 1000 & echo $! >>pids; echo $$ >>pids; wait");

        Reply reply = desk.run("model: {process: [sh, model.sh], timeout: 300ms}\n" + Desk.THREE_SYSTEMS, "--slots=1");

        assertThat(reply.err()).contains("failed to load three times: it ran past the timeout");
        Processes.awaitGone(desk.folder().resolve("pids"));
    }
}
