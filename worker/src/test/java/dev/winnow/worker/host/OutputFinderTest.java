package dev.winnow.worker.host;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OutputFinderTest {
    private static double find(String pattern, String printed) throws ModelException {
        OutputFinder finder = new OutputFinder(pattern, "the text");
        Stream.of(printed.split("~")).forEach(finder);
        return finder.output();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Sim 4.2~cost: 17.5~Goodbye | 17.5
            mean = -1.5e-3.            | -0.0015
            0.25D+02                   | 25
            1.5,2.5,3.5                | 3.5
            7 at desk2                 | 7
            in \033[1m12\033[0m bold   | 12
            −4                         | -4
            """)
    void theOutputIsTheLastNumberPrinted(String printed, double output) throws ModelException {
        assertThat(find(null, printed)).isEqualTo(output);
    }

    @Test
    void aPatternPicksItsLastMatch() throws ModelException {
        assertThat(find("cost: (\\S+)", "cost: 1~cost: 2~took 30 s")).isEqualTo(2);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            done               | the text has no number
            run 3~cost nan     | the output was 'nan', not a finite number
            run 3~cost -Inf    | the output was '-Inf', not a finite number
            cost 3,14          | the output was '3,14', whose comma
            cost 1,234.5       | the output was '1,234.5', whose comma
            """)
    void noOtherNumberStandsInForABadOne(String printed, String cause) {
        assertThatThrownBy(() -> find(null, printed)).hasMessageStartingWith(cause);
    }
}
