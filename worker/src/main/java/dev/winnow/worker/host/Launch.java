package dev.winnow.worker.host;

import dev.winnow.protocol.Folders;
import dev.winnow.worker.workspace.OrphanGuard;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * How a model's process is started, and why it may not start.
 *
 * @param environment what it gets besides this JVM's
 */
record Launch(List<String> command, Path folder, Map<String, String> environment) {
    private static final String HASH_SEED = "PYTHONHASHSEED";
    private static final Pattern SHELL = Pattern.compile("(.*/)?(ba|da|k|z)?sh");
    private static final Pattern INTERPRETER = Pattern.compile("#!\\s*(\\S+)\\s*(?:-S\\s+)?([^-\\s=]\\S*)?.*");
    private static final String BYTE_ORDER_MARK = "\u00ef\u00bb\u00bf";
    private static final int MOST_FIRST_LINE = 1024;

    Process start() throws ModelException {
        try {
            return OrphanGuard.start(words(), folder, variables());
        } catch (IOException e) {
            throw refusal(e);
        }
    }

    /** The command, with the full path of its program. */
    List<String> words() throws ModelException {
        if (command.stream().anyMatch(word -> word.indexOf(0) >= 0)) {
            throw new ModelException(cannotStart("an argument has a NUL character"));
        }
        try {
            List<String> words = new ArrayList<>(command);
            words.set(0, program().toString());
            return words;
        } catch (IOException | InvalidPathException e) {
            throw refusal(e);
        }
    }

    /** All that it gets besides this JVM's environment. */
    Map<String, String> variables() {
        Map<String, String> variables = new HashMap<>(environment);
        // Python orders a set of strings differently in every process, unless it is told how to hash them.
        if (!System.getenv().getOrDefault(HASH_SEED, "").matches("\\d+")) {
            variables.put(HASH_SEED, "0");
        }
        return variables;
    }

    /** The real cause of a failure, where a fault in a script lies behind what the system said. */
    String explain(String failure) {
        return startFault().orElseGet(() -> failure + shellScriptFault().orElse(""));
    }

    private ModelException refusal(Exception failure) {
        String why = (failure.getCause() == null ? failure : failure.getCause()).getMessage();
        return new ModelException(startFault().orElse(cannotStart(String.valueOf(why))));
    }

    private Path program() throws IOException {
        String name = command.get(0);
        Path local = folder.resolve(name).toAbsolutePath();
        if (!Files.isRegularFile(local)) {
            return OrphanGuard.find(name).orElseThrow(() -> new IOException("there is no such program"));
        }
        if (Files.isExecutable(local)) {
            return local;
        }
        throw new IOException(
                Files.getPosixFilePermissions(local).contains(PosixFilePermission.OWNER_EXECUTE)
                        ? "this user may not run it, or " + local.getParent() + " is on a disk that is mounted noexec"
                        : "it isn't executable. Give it the run bit with: chmod +x " + name);
    }

    private Optional<String> startFault() {
        try {
            return faultIn(firstLine(program())).map(this::cannotStart);
        } catch (IOException | InvalidPathException e) {
            return Optional.empty();
        }
    }

    private Optional<String> faultIn(String firstLine) {
        if (firstLine.startsWith(BYTE_ORDER_MARK + "#!")) {
            return Optional.of("a byte-order mark hides its #! line. Save it as UTF-8 without the mark");
        }
        Matcher line = INTERPRETER.matcher(firstLine.strip());
        if (!line.matches()) {
            return Optional.empty();
        }
        if (firstLine.endsWith("\r")) {
            return Optional.of("it has Windows line ends (CRLF), so its #! line names no interpreter. Save it with Unix"
                    + " line ends");
        }
        String named = line.group(1);
        if (!Files.isExecutable(folder.resolve(named))) {
            return Optional.of("its #! line names the interpreter " + named + ", which isn't there");
        }
        return Optional.ofNullable(line.group(2))
                .filter(name -> named.endsWith("/env")
                        && !name.contains("=")
                        && OrphanGuard.find(name).isEmpty())
                .map(name -> "its #! line names the interpreter " + name + ", which isn't on the PATH");
    }

    /** A shell that is named in the command starts, and then takes each carriage return for part of a word. */
    private Optional<String> shellScriptFault() {
        try {
            boolean isFaulty = command.size() > 1
                    && SHELL.matcher(command.get(0)).matches()
                    && firstLine(folder.resolve(command.get(1))).endsWith("\r");
            return isFaulty
                    ? Optional.of(". '" + command.get(1)
                            + "' has Windows line ends (CRLF), which a shell can't read. Save it with Unix line ends")
                    : Optional.empty();
        } catch (IOException | InvalidPathException e) {
            return Optional.empty();
        }
    }

    private String cannotStart(String why) {
        return "can't start '" + command.get(0) + "': " + why;
    }

    private static String firstLine(Path script) throws IOException {
        if (!Files.isRegularFile(script)) {
            return "";
        }
        return new String(Folders.head(script, MOST_FIRST_LINE), StandardCharsets.ISO_8859_1).split("\n", 2)[0];
    }
}
