package org.polymix.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.polymix.api.Engine;
import org.polymix.api.FitCancelledException;
import org.polymix.cli.BridgeClient.Message;
import org.polymix.files.OutputFile;
import org.polymix.formulas.Design;
import org.polymix.formulas.ResponseSpec;
import org.polymix.tables.Table;

/** Signs of life, by a clock that the tests move, and cancellation. The limit only turns a hang into a failure. */
@Timeout(300)
class LongWorkTest {
    private static final String POINTS = "points ~ site + (1 | offense)";

    private final AtomicLong clock = new AtomicLong();
    private final StringWriter err = new StringWriter();
    private final PrintWriter printer = new PrintWriter(err);
    private final Status status = new Status(printer, clock::get);

    @AfterEach
    void end() {
        status.stop();
        Thread.interrupted();
    }

    private Session session(Writer out, boolean terminal, Supplier<Engine> engine) {
        return new Session(out, printer, terminal, engine, CommandHost.LOCAL, status);
    }

    private void pass(int seconds) {
        clock.addAndGet(TimeUnit.SECONDS.toNanos(seconds));
        status.check();
    }

    @Test
    void aSilentPhaseOfAnyCommandGetsALineFromTheWatcher() {
        Supplier<Engine> slow = () -> {
            clock.set(TimeUnit.SECONDS.toNanos(21));
            while (err.toString().isEmpty()) {
                Thread.yield();
            }
            return Run.ENGINE;
        };
        assertThat(Commands.run(session(new StringWriter(), false, slow), "--version"))
                .isZero();
        pass(100);
        assertThat(err.toString().lines()).containsExactly("Still working after 21 s.");
    }

    @Test
    void theLinesNameTheWorkAndThinOutAsItAges() {
        status.start();
        try (Progress progress = new Progress(session(Writer.nullWriter(), false, () -> Run.ENGINE), false)) {
            pass(19);
            assertThat(err.toString()).isEmpty();
            pass(1);
            progress.progress("Replicates", 7, 1000);
            pass(19);
            pass(961);
            progress.progress("Profiles", 1, 4);
            pass(100);
            pass(20);
        }
        assertThat(err.toString().lines())
                .containsExactly(
                        "Still working after 20 s (setting up).",
                        "Still working after 1000 s (Replicates: 7 of 1000).",
                        "Still working after 1120 s (Profiles: 1 of 4).");
    }

    @Test
    void aDrawnLineIsASignOfLifeAndIsErasedBeforeTheNext() {
        status.start();
        pass(15);
        status.draw("step 1");
        pass(15);
        pass(5);
        assertThat(err.toString())
                .startsWith(Status.ERASE_LINE + "step 1" + Status.ERASE_LINE + "Still working after 35 s.");
    }

    @Test
    void aSlowReaderOfTheResultIsNotWork() {
        Writer pager = new StringWriter() {
            @Override
            public void flush() {
                clock.addAndGet(TimeUnit.SECONDS.toNanos(10));
                status.check();
            }
        };
        status.start();
        pass(15);
        assertThatCode(() -> status.excusing(pager).flush()).doesNotThrowAnyException();
        assertThat(err.toString()).isEmpty();
    }

    @Test
    void readingCodingAndWritingHeedAnInterrupt(@TempDir Path folder) {
        ResponseSpec spec = ResponseSpec.of(Table.read(Path.of(Run.SCORES)), POINTS);
        Thread.currentThread().interrupt();
        assertThatThrownBy(() -> Table.read(Path.of(Run.SCORES))).isInstanceOf(FitCancelledException.class);
        assertThatThrownBy(() -> Design.of(List.of(spec), () -> Run.ENGINE)).isInstanceOf(FitCancelledException.class);
        assertThatThrownBy(() -> OutputFile.write(folder.resolve("late.txt"), out -> out.write("late")))
                .isInstanceOf(FitCancelledException.class);
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void aCommandThatIgnoresItsCancellationDoesNotHoldUpTheNext() throws IOException, InterruptedException {
        Semaphore stuck = new Semaphore(0);
        Semaphore released = new Semaphore(0);
        AtomicInteger calls = new AtomicInteger();
        AtomicReference<Thread> command = new AtomicReference<>();
        Supplier<Engine> deaf = () -> {
            // The first call is for the greeting.
            if (calls.incrementAndGet() == 2) {
                command.set(Thread.currentThread());
                stuck.release();
                released.acquireUninterruptibly();
            }
            return Run.ENGINE;
        };
        try (BridgeClient bridge = new BridgeClient(deaf)) {
            int id = bridge.send(new Message("fit", Run.SCORES, POINTS));
            stuck.acquire();
            bridge.write("{\"protocol\": 1, \"id\": " + id + ", \"cancel\": true}\n");
            assertThat(bridge.reply(id).remarks()).containsExactly("error: The fit was cancelled.");
            assertThat(bridge.ask(new Message("fit", Run.SCORES, POINTS)).exit())
                    .isZero();
            released.release();
            command.get().join();
            assertThat(bridge.hasMore()).isFalse();
        }
    }
}
