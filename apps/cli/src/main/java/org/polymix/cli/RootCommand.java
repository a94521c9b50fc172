package org.polymix.cli;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import org.polymix.api.InvalidInputException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code polymix} with no command. */
@Command(
        name = "polymix",
        customSynopsis = "polymix COMMAND [ARGUMENTS]",
        description = "Fits generalized linear mixed models with several responses and crossed effects.",
        footer = "%nRun 'polymix COMMAND --help' for a command's options.")
final class RootCommand extends Action {
    @Option(
            names = {"-V", "--version"},
            description = "Print the version and the dense kernels in use.")
    boolean version;

    @Override
    int run(Session session) throws IOException {
        if (!version) {
            throw new InvalidInputException("Name a command first. Run 'polymix --help' for the list.");
        }
        try (InputStream number = Objects.requireNonNull(RootCommand.class.getResourceAsStream("version.txt"))) {
            session.out()
                    .write("polymix " + new String(number.readAllBytes(), StandardCharsets.UTF_8).strip()
                            + "\nJava: " + Runtime.version()
                            + "\nDense kernels: " + session.engine().get().kernels() + "\n");
        }
        return Exit.DONE;
    }
}
