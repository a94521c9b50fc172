package org.polymix.cli;

import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import picocli.CommandLine.Command;

/** {@code polymix bridge}. See docs/bridge.md. */
@Command(
        customSynopsis = "polymix bridge",
        description = "Serve commands over standard input and output, for the R and Python packages.")
final class BridgeCommand extends Action {
    private static final int REHEARSALS = 20;

    @Override
    @SuppressWarnings("FutureReturnValueIgnored") // The process ends with it.
    int run(Session session) throws IOException {
        InputStream in = new FileInputStream(FileDescriptor.in);
        // What a plug-in prints or reads must not reach the messages.
        System.setOut(System.err);
        System.setIn(InputStream.nullInputStream());
        Runnable end = () -> System.exit(Exit.DONE);
        // A child of the parent may hold the pipe open after the parent has gone.
        ProcessHandle.current().parent().map(ProcessHandle::onExit).ifPresent(exit -> exit.thenRun(end));
        Bridge bridge = new Bridge(in, new FileOutputStream(FileDescriptor.out), session.engine(), end);
        bridge.rehearse(Integer.getInteger("polymix.rehearsals", REHEARSALS));
        bridge.serve();
        return Exit.DONE;
    }
}
