package org.polymix.cli;

import java.io.IOException;
import java.util.List;
import org.polymix.api.InvalidInputException;
import org.polymix.engine.Polymix;
import org.polymix.files.options.Option;
import org.polymix.files.options.Option.Trait;
import picocli.CommandLine.Command;

/** {@code polymix} with no command. */
@Command(
        name = "polymix",
        customSynopsis = "polymix COMMAND [ARGUMENTS]",
        description = "Fits generalized linear mixed models with several responses and crossed effects.",
        footer = "%nRun 'polymix COMMAND --help' for a command's options.")
final class RootCommand extends Action {
    private static final Option VERSION = Option.flag("version", "Print the version and the dense kernels in use.")
            .with(Trait.SHORT_FLAG, "-V");

    @Override
    List<Option> options() {
        return List.of(VERSION);
    }

    @Override
    int run(Session session) throws IOException {
        if (!values.flag(VERSION)) {
            throw new InvalidInputException("Name a command first. Run 'polymix --help' for the list.");
        }
        session.out()
                .write("polymix " + Polymix.version() + "\nJava: " + Runtime.version() + "\nDense kernels: "
                        + session.engine().get().kernels() + "\n");
        return Exit.DONE;
    }
}
