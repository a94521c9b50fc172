package org.polymix.cli;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.HashSet;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import org.polymix.api.FitCancelledException;
import org.polymix.api.internal.Cancellation;
import org.polymix.files.Json;
import org.polymix.files.OutputFile;

/** The messages that the bridge sends, each on one line. */
final class Replies {
    /** Work that is over sooner shows no progress. */
    private static final long QUIET_NANOS = 500_000_000;

    private final OutputStream out;
    private final Set<Integer> abandoned = new HashSet<>();

    Replies(OutputStream out) {
        this.out = new BufferedOutputStream(out, 1 << 16);
    }

    /** Ends a request as cancelled, and drops whatever its command still tries to send. */
    synchronized void abandon(int id) {
        int exit = Failures.report(new FitCancelledException(), new PrintWriter(remarks(id), true));
        send(id, "result", new Json().put("exit", exit).put("out", ""));
        abandoned.add(id);
    }

    /** Sends a message, whose line begins with its id. */
    synchronized void send(int id, String type, Json content) {
        if (abandoned.contains(id)) {
            return;
        }
        try {
            new Json().put("id", id).put("type", type).putAll(content).writeLine(out);
            out.flush();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /**
     * Sends JSON as it is written, with no quoting, so that the client can keep a large document without parsing it.
     */
    synchronized void sendDocument(int id, OutputFile.Content document) throws IOException {
        Cancellation.check();
        Writer line = new OutputStreamWriter(out, StandardCharsets.UTF_8);
        line.write("{\"id\":" + id + ",\"type\":\"document\",\"content\":");
        try {
            document.writeTo(new Writer() {
                @Override
                public void write(char[] text, int from, int length) throws IOException {
                    line.write(new String(text, from, length).replace('\n', ' '));
                }

                @Override
                public void flush() {}

                @Override
                public void close() {}
            });
        } finally {
            line.append("}\n").flush();
        }
    }

    /** Returns a command's standard error, which sends what it was given each time that it is flushed. */
    Writer remarks(int id) {
        long start = System.nanoTime();
        return new StringWriter() {
            @Override
            public void flush() {
                String text = toString();
                getBuffer().setLength(0);
                if (!text.startsWith(Status.ERASE_LINE)) {
                    remark(id, text.strip());
                } else if (System.nanoTime() - start > QUIET_NANOS) {
                    send(id, "progress", new Json().put("text", text.substring(Status.ERASE_LINE.length())));
                }
            }
        };
    }

    private void remark(int id, String text) {
        String prefix = Stream.of("Error: ", "Warning: ", "Note: ")
                .filter(text::startsWith)
                .findFirst()
                .orElse("");
        String type = prefix.isEmpty() ? "note" : prefix.replace(": ", "").toLowerCase(Locale.ROOT);
        if (!text.isEmpty()) {
            send(id, type, new Json().put("text", text.substring(prefix.length())));
        }
    }
}
