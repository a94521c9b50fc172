package org.polymix.cli;

import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import org.polymix.files.Input;
import org.polymix.inference.Replicates;

/** Where a command's files come from, and where its replicates run. By default both are this machine. */
interface CommandHost {
    CommandHost LOCAL = new CommandHost() {};

    /** Opens a file, or standard input for "-". */
    default InputStream open(Path file) {
        return file.toString().equals("-") ? System.in : Input.open(file);
    }

    default Replicates.Runner runner(int threads, List<Path> pluginFolders) {
        return Replicates.onThreads(threads);
    }
}
