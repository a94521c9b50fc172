package org.polymix.cli;

import java.io.IOException;
import org.polymix.api.InvalidInputException;
import org.polymix.engine.Polymix;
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
        session.out()
                .write("polymix " + Polymix.version() + "\nJava: " + Runtime.version() + "\nDense kernels: "
                        + session.engine().get().kernels() + "\n");
        return Exit.DONE;
    }
}
