package org.polymix.cli;

import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;

/** The process's entry point. */
public final class Main {
    private Main() {}

    /** Runs one command and exits with its code. The launcher tells whether standard error is a terminal. */
    public static void main(String[] args) {
        System.exit(run(CommandHost.LOCAL, args));
    }

    static int run(CommandHost host, String... args) {
        BackgroundEngine engine = BackgroundEngine.start();
        Session session = new Session(
                utf8(FileDescriptor.out),
                new PrintWriter(utf8(FileDescriptor.err), true),
                Boolean.getBoolean("polymix.terminal"),
                engine,
                host);
        return Commands.run(session, args);
    }

    private static Writer utf8(FileDescriptor stream) {
        return new BufferedWriter(new OutputStreamWriter(new FileOutputStream(stream), StandardCharsets.UTF_8));
    }
}
