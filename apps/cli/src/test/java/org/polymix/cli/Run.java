package org.polymix.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.polymix.api.Engine;
import org.polymix.engine.Polymix;

/** One command, run in this process. */
record Run(int code, String out, String err) {
    static final Engine ENGINE = Polymix.engine();
    static final String EXAMPLES = "../../examples";
    static final String GAMES = EXAMPLES + "/league/games.csv";
    static final String SCORES = EXAMPLES + "/league/scores.csv";
    static final String LEAGUE = EXAMPLES + "/league/league.toml";

    static Run of(String... args) {
        return in(false, () -> ENGINE, args);
    }

    static Run in(boolean terminal, Supplier<Engine> engine, String... args) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int code = Commands.run(new Session(out, new PrintWriter(err), terminal, engine), args);
        return new Run(code, out.toString(), err.toString());
    }

    /** Returns the arguments that fit the league's scores by a formula. */
    static String[] scores(String formula, String... flags) {
        return Stream.concat(Stream.of("fit", SCORES, formula, "--family", "poisson"), Stream.of(flags))
                .toArray(String[]::new);
    }

    JsonNode json() throws IOException {
        assertThat(out).as(err).isNotEmpty();
        return new ObjectMapper().readTree(out);
    }

    /** Returns the cells of the first line of the output that starts with this word. */
    List<String> row(String first) {
        return out.lines()
                .map(line -> List.of(line.strip().split(" +", -1)))
                .filter(cells -> cells.get(0).equals(first))
                .findFirst()
                .orElseThrow();
    }

    void isRefusal(String... words) {
        assertThat(code).as(err).isEqualTo(2);
        assertThat(out).isEmpty();
        assertThat(err).contains(words).doesNotContain("\tat ");
    }
}
