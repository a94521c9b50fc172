package org.polymix.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.polymix.api.spi.Family;
import org.polymix.tables.Table;

/** Data that strain a model get the right answer, or a message that names the cause. */
class HardDataTest {
    @TempDir
    static Path folder;

    @BeforeAll
    static void simulate() throws IOException {
        Random random = new Random(3);
        Family poisson = Run.ENGINE.plugin(Family.class, "poisson");
        double[] effects = DoubleStream.generate(random::nextGaussian).limit(20).toArray();
        StringBuilder text = new StringBuilder("id,g,a,b,x,y,line,count,under,grade,coin,zero,negative\n");
        for (int i = 0; i < 240; i++) {
            double u = effects[i % 20];
            double x = i / 20 - 5.5;
            String a = "abc".substring(i / 20 % 3, i / 20 % 3 + 1);
            // The noise of 'line' is the same in every group, so the groups' intercepts and slopes are exactly
            // proportional.
            text.append(Stream.of(
                            i,
                            i % 20,
                            a,
                            a.equals("c") || i < 120 ? "u" : "v",
                            x,
                            u + random.nextGaussian(),
                            u * (1 + x) + i / 20 % 2,
                            i % 20 == 3 ? 0 : poisson.draw(1 + u / 2, 1, new double[0], random),
                            3 + i / 20 % 2 + (u > 0 ? 3 : 0),
                            u + 2 * random.nextGaussian() > 0 ? "high" : "low",
                            random.nextInt(2),
                            i == 5 ? 0 : 1,
                            i == 7 ? -1 : 1)
                    .map(Object::toString)
                    .collect(Collectors.joining(",", "", "\n")));
        }
        Files.writeString(folder.resolve("hard.csv"), text);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "y ~ a * b + (1 | g); --ml; 0; Dropped 'ac:bv'",
                "grade ~ x + (1 | g); --family ordinal --levels grade=low,middle,high; 0; dropped: middle",
                "count ~ x + (1 | g); --family poisson; 0; ''",
                "count ~ factor(g); --family poisson; 0; 'factor(g)3'",
                "line ~ x + (x | g); --ml; 0; has rank 1 of 2",
                "under ~ (1 | g); --family negative-binomial; 0; no overdispersion",
                "y ~ (1 | g); --weights zero; 0; for a weight of zero",
                "y ~ (1 | g); --weights negative; 2; line 9: the weight -1",
                "coin ~ (1 | id); --family logit; 0; single categorical row",
                "I(g > 9) ~ (1 | g); --family logit; -1; Separation in",
                "I(g + 0) ~ (1 | g); --ml; 3; constant within",
                "y ~ factor(g) + (1 | g); --reml; 0; do not identify"
            })
    void theCauseIsNamed(String formula, String flags, int code, String message) {
        Run run = Run.of(Stream.concat(
                        Stream.of("fit", folder.resolve("hard.csv").toString(), formula),
                        Stream.of(flags.split(" ", -1)))
                .toArray(String[]::new));
        assertThat(run.code()).as(run.err()).isIn(code < 0 ? List.of(0, 3) : List.of(code));
        assertThat(run.err()).contains(message).matches(text -> text.isEmpty() == message.isEmpty());
        assertThat(run.out()).doesNotContain("NaN");
    }

    @Test
    void aDisconnectedLeagueIsNamedAndAnUnbeatenTeamIsNoCauseForAlarm() throws IOException {
        List<String> games = new ArrayList<>(Files.readAllLines(Path.of(Run.GAMES)));
        Run whole = Run.of("rank", Run.GAMES);
        assertThat(whole.row("2")).contains("20-0");
        assertThat(whole.err()).isEmpty();
        Table table = Table.read(Path.of(Run.GAMES));
        games.add(table.columnNames().stream()
                .map(name -> Map.of("home", "Isle", "away", "fernhaven", "home_score", "3")
                        .getOrDefault(name, "0"))
                .collect(Collectors.joining(",")));
        assertThat(Run.of(
                                "rank",
                                Files.write(folder.resolve("games.csv"), games).toString())
                        .err())
                .contains("disconnected", "'Fernhaven' and 'fernhaven'");
    }
}
