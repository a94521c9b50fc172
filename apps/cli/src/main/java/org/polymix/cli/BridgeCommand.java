package org.polymix.cli;

import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;
import org.polymix.files.options.Option;
import picocli.CommandLine.Command;

/** {@code polymix bridge}. See docs/bridge.md. */
@Command(
        customSynopsis = "polymix bridge [--replies PIPE]",
        description = "Serve commands over standard input and output, for the R and Python packages.")
final class BridgeCommand extends Action {
    private static final Option REPLIES = Option.file(
            "replies", "PIPE", "Reply there, and not on standard output, where a plug-in or the JVM may also write.");

    private static final int REHEARSALS = 20;

    @Override
    List<Option> options() {
        return List.of(REPLIES);
    }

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
        OutputStream out = values.has(REPLIES)
                ? new FileOutputStream(values.text(REPLIES), true)
                : new FileOutputStream(FileDescriptor.out);
        Bridge bridge = new Bridge(in, out, session.engine(), end);
        bridge.rehearse(Integer.getInteger("polymix.rehearsals", REHEARSALS));
        bridge.serve();
        return Exit.DONE;
    }
}
