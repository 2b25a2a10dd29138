package dev.winnow.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PriorTest {
    private static final String STUDY = Desk.NORMAL + "prior: log.csv\n";

    private final Desk desk;

    PriorTest(@TempDir Path folder) {
        desk = new Desk(folder);
    }

    @Test
    void priorRowsAreNeverSimulatedAndNewOnesGoOnFromTheNextIndex() throws IOException {
        desk.write("log.csv", "system,output\n" + "high,5\nlow,1\nhigh,7\n".repeat(3));
        String model = desk.jar("return r.index() < (mean == 1 ? 6 : mean == 0 ? 3 : 0) ? Double.NaN : 6 * mean;", "");

        JsonNode result = desk.run(
                        model + Desk.THREE_SYSTEMS.replace("0.4", "2") + "prior: log.csv", "--schedule", "serial")
                .json();

        assertThat(result.at("/selected/mean").asDouble()).isEqualTo(6);
        assertThat(result.at("/execution/replications").asInt())
                .isEqualTo(result.at("/procedure/replications").asInt() - 9);
    }

    @ParameterizedTest
    @ValueSource(strings = {"rinott", "nsgs", "restart", "sort-screen"})
    void summariesDecideAsTheirRowsDo(String procedure) {
        desk.write("log.csv", "system,output\n" + "low,-1\nlow,1\n".repeat(8) + "low,0\nhigh,1\n");
        JsonNode fromRows = desk.run(STUDY, "--procedure", procedure).json();
        desk.write("log.csv", "system,n,mean,variance\nlow,17,0,1\nhigh,1,1,\n");

        assertThat(desk.run(STUDY, "--procedure", procedure).json().get("procedure"))
                .isEqualTo(fromRows.get("procedure"));
    }

    @Test
    void priorDataThatSettleItNeedNoReplication() {
        desk.write("log.csv", "system,n,mean,variance\nlow,20,0,1\nhigh,20,9,1\nmiddle,30,2,1\n");

        JsonNode result = desk.run(STUDY + "procedure: nsgs").json();

        assertThat(result.at("/selected/name").asText()).isEqualTo("high");
        assertThat(result.at("/execution/replications").asInt()).isZero();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            kn     | system,output~low,1~hihg,2       | :3: the study has no system 'hihg'. Did you mean 'high'?
            kn     | system,output~low,1~~low,n/a     | :4: 'output' must be a number, but is 'n/a'
            kn     | system,output~low,NaN            | :2: 'output' must be a number, but is 'NaN'
            kn     | system,output~low                | :2: 'output' must be a number, but is empty
            kn     | system,output~low,1,5            | :2: the row has 3 cells, but the header has 2
            kn     | system;output~low;1,234          | :2: the comma in '1,234' may mark decimals or thousands
            kn     | system;output~low;1.234~low;0,5  | :2: the table has decimal commas
            kn     | system,cost,wait~low,1,2         | :1: the table has several statistics. Pick one with prior:
            kn     | low,1                            | : there is no header with 'system'
            kn     | system,output                    | : the table has no rows
            kn     | system,n,mean,variance~low,9,0,1 | :2: this is a summary, but kn needs a row for each
            rinott | system,n,mean,variance~low,.5,0,1 | :2: 'n' must be a whole number above 0
            rinott | system,n,mean,variance~low,9,0,-1 | :2: 'variance' must not be negative
            css    | system,output~low,1              | :2: css needs each observation's controls
            """)
    void aBadTableIsRefusedWithItsRowAndCause(String procedure, String table, String message) {
        desk.write("log.csv", table.replace('~', '\n'));

        Reply reply = desk.run(STUDY, "--procedure", procedure);

        assertThat(reply.status()).isEqualTo(2);
        assertThat(reply.err()).contains("log.csv" + message);
    }
}
