package dev.winnow.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.winnow.cli.console.Console;
import dev.winnow.cli.console.Shutdown;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import picocli.CommandLine;

class HelpTest {
    static Stream<String> commands() {
        return tree().getSubcommands().keySet().stream();
    }

    private static CommandLine tree() {
        return Main.commands(new Console(System.out, System.err, 0), new Shutdown());
    }

    @ParameterizedTest
    @MethodSource("commands")
    void everyCommandHasAnExampleThatItAccepts(String command) {
        String help = Reply.of(command, "--help").out();
        assertThat(help).contains("Example");
        List<String> examples = help.substring(help.indexOf("Example"))
                .lines()
                .skip(1)
                .map(String::strip)
                .toList();

        assertThat(examples)
                .isNotEmpty()
                .allSatisfy(example -> assertThat(tree().parseArgs(
                                        example.replaceAll("^winnow | > .*", "").split(" +"))
                                .subcommand()
                                .commandSpec()
                                .name())
                        .isEqualTo(command));
    }
}
