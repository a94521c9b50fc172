package org.polymix.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

class CommandsTest {
    private static Run failingWith(Error error, String... args) {
        return Run.in(
                false,
                () -> {
                    throw new IllegalStateException("wrapped", error);
                },
                args);
    }

    @Test
    void helpNeedsNoEngine() {
        Error unwanted = new AssertionError("asked for the engine");
        assertThat(failingWith(unwanted, "--help").out()).contains("fit", "rank", "--version");
        assertThat(failingWith(unwanted, "help", "rank").out()).contains("--matchup", "--method");
        assertThat(failingWith(unwanted, "fit", "--help").out()).contains("--family", "--effects", "--debug");
    }

    @Test
    void versionNamesTheKernels() {
        assertThat(Run.of("--version").out())
                .containsPattern("^polymix \\d+\\.\\d+")
                .contains(Run.ENGINE.kernels());
    }

    @Test
    void aCommandMustBeNamed() {
        Run.of().isRefusal("Usage");
        Run.of("rnak").isRefusal("rnak", "rank");
        Run.of("--json").isRefusal("--json");
    }

    @Test
    void stackTracesNeedDebug() {
        Run plain = failingWith(new StackOverflowError(), "rank", Run.GAMES);
        assertThat(plain.code()).isEqualTo(1);
        assertThat(plain.err()).contains("--debug").hasLineCount(1);
        assertThat(failingWith(new StackOverflowError(), "rank", Run.GAMES, "--debug")
                        .err())
                .contains("\tat ");
    }

    @Test
    void runningOutOfMemoryNamesTheWayOut() {
        Run run = failingWith(new OutOfMemoryError(), "rank", Run.GAMES);
        assertThat(run.code()).isEqualTo(1);
        assertThat(run.err()).contains("Out of memory", "POLYMIX_OPTS=-Xmx").hasLineCount(1);
    }

    @Test
    void lostOutputIsAFailure() throws IOException {
        Writer closed = Writer.nullWriter();
        closed.close();
        StringWriter err = new StringWriter();
        Session session = new Session(closed, new PrintWriter(err), false, () -> Run.ENGINE);
        assertThat(Commands.run(session, "rank", Run.GAMES, "--json")).isEqualTo(1);
        assertThat(err.toString()).contains("output failed");
    }

    /** The launcher ignores a failure of its training run, which would only show as a slow start. */
    @Test
    void trainingRunsSucceed() {
        for (List<String> args : Training.runs(Path.of(Run.EXAMPLES))) {
            Run run = Run.of(args.toArray(String[]::new));
            assertThat(run.code()).as(run.err()).isZero();
        }
    }
}
