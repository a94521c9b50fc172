package org.polymix.cli;

import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code polymix bridge}. See docs/bridge.md. */
@Command(
        customSynopsis = "polymix bridge [--replies PIPE]",
        description = "Serve commands over standard input and output, for the R and Python packages.")
final class BridgeCommand extends Action {
    private static final int REHEARSALS = 20;

    @Option(
            names = "--replies",
            paramLabel = "PIPE",
            description = "Reply there, and not on standard output, where a plug-in or the JVM may also write.")
    @Nullable
    Path replies;

    @Override
    @SuppressWarnings("FutureReturnValueIgnored") // The process ends with it.
    int run(Session session) throws IOException {
        // Each request has a status of its own, and waiting for one is not work.
        session.status().stop();
        InputStream in = new FileInputStream(FileDescriptor.in);
        // What a plug-in prints or reads must not reach the messages.
        System.setOut(System.err);
        System.setIn(InputStream.nullInputStream());
        Runnable end = () -> System.exit(Exit.DONE);
        // A child of the parent may hold the pipe open after the parent has gone.
        ProcessHandle.current().parent().map(ProcessHandle::onExit).ifPresent(exit -> exit.thenRun(end));
        OutputStream out = replies == null
                ? new FileOutputStream(FileDescriptor.out)
                : new FileOutputStream(replies.toFile(), true);
        Bridge bridge = new Bridge(in, out, session.engine(), end);
        bridge.rehearse(Integer.getInteger("polymix.rehearsals", REHEARSALS));
        bridge.serve();
        return Exit.DONE;
    }
}
