package org.polymix.cli;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;
import org.polymix.api.Engine;
import org.polymix.files.Json;

/**
 * Runs the commands that arrive on a stream, one at a time. Another thread reads, so that a cancellation is heard at
 * once.
 */
final class Bridge {
    static final int PROTOCOL = 1;

    /** After so many idle seconds, what the last command held is given back to the system. */
    private static final int IDLE_SECONDS = 5;

    /** A cancelled command has so long to end, before the next starts beside it. */
    private static final int GRACE_SECONDS = 1;

    private final InputStream in;
    private final Replies replies;
    private final Supplier<Engine> engine;
    private final Runnable atEnd;
    private final Thread server = Thread.currentThread();
    private final BlockingQueue<Optional<Request>> queue = new LinkedBlockingQueue<>();
    private CommandCache cache = new CommandCache();
    private int running;
    private int cancelled;

    /** @param atEnd is run when the input ends, even if a command is under way */
    Bridge(InputStream in, OutputStream out, Supplier<Engine> engine, Runnable atEnd) {
        this.in = new BufferedInputStream(in, 1 << 16);
        this.engine = engine;
        this.atEnd = atEnd;
        replies = new Replies(out);
    }

    /** Runs some rounds of the {@link Rehearsal}, and sends nothing. */
    void rehearse(int rounds) {
        List<Request> requests = Rehearsal.requests();
        Replies nowhere = new Replies(OutputStream.nullOutputStream());
        for (int round = 0; round < rounds; round++) {
            for (Request request : requests) {
                nowhere.send(request.id, "result", run(request, cache, nowhere));
                cache.prepareNext();
            }
        }
    }

    /** Serves until the input ends, on the thread that made this. */
    void serve() {
        replies.send(
                0,
                "hello",
                new Json().put("protocol", PROTOCOL).put("version", engine.get().version()));
        Thread reader = new Thread(this::read, "polymix-bridge");
        reader.setDaemon(true);
        reader.start();
        try {
            while (serveNext()) {
                // Nothing of a request outlives that call.
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    @SuppressWarnings("NullableOptional") // Null is the queue's word for none so far.
    private boolean serveNext() throws InterruptedException {
        Optional<Request> next = queue.poll(IDLE_SECONDS, TimeUnit.SECONDS);
        if (next == null) {
            System.gc();
            next = queue.take();
        }
        next.ifPresent(this::answer);
        return next.isPresent();
    }

    private void read() {
        try {
            for (Request request = Request.read(in); request != null; request = Request.read(in)) {
                if (request.isCancellation()) {
                    cancel(request.id);
                } else {
                    queue.add(Optional.of(request));
                }
            }
        } catch (IOException | RuntimeException | OutOfMemoryError e) {
            // Where the next message begins is no longer known.
            Failures.report(e, new PrintWriter(replies.remarks(0), true));
        } finally {
            queue.add(Optional.empty());
            atEnd.run();
        }
    }

    private synchronized void cancel(int id) {
        cancelled = Math.max(cancelled, id);
        if (running > 0 && running <= cancelled) {
            server.interrupt();
        }
    }

    private synchronized void begin(int id) {
        running = id;
        cancel(0);
    }

    private synchronized void end() {
        running = 0;
        Thread.interrupted();
    }

    /** Runs a request on a thread of its own, which can be left behind if it does not heed a cancellation. */
    private void answer(Request request) {
        CommandCache current = cache;
        FutureTask<Json> result = new FutureTask<>(() -> run(request, current, replies));
        Thread command = new Thread(result, "polymix-command");
        command.setDaemon(true);
        begin(request.id);
        try {
            replies.send(request.id, "result", await(command, result));
            cache.prepareNext();
        } catch (InterruptedException | TimeoutException e) {
            replies.abandon(request.id);
            cache = new CommandCache();
        } catch (ExecutionException e) {
            throw new IllegalStateException("A command's failure could not be reported", e);
        } finally {
            end();
        }
    }

    private Json await(Thread command, FutureTask<Json> result)
            throws InterruptedException, ExecutionException, TimeoutException {
        if (Thread.interrupted()) {
            throw new InterruptedException("It was cancelled while it waited");
        }
        command.start();
        try {
            return result.get();
        } catch (InterruptedException e) {
            command.interrupt();
            return result.get(GRACE_SECONDS, TimeUnit.SECONDS);
        }
    }

    /** Returns the content of the request's result. */
    private Json run(Request request, CommandCache current, Replies to) {
        StringWriter out = new StringWriter();
        PrintWriter err = new PrintWriter(to.remarks(request.id), true);
        Json result = new Json();
        int exit;
        try {
            Attachments host = new Attachments(request, current, to);
            exit = Commands.run(new Session(out, err, request.wantsProgress(), engine, host), request.args());
            host.addTo(result);
        } catch (RuntimeException | OutOfMemoryError e) {
            exit = Failures.report(e, err);
        }
        return result.put("exit", exit).put("out", out.toString());
    }
}
