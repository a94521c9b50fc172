package org.polymix.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Links, modifiers and the formulas of parameters, as users state them. */
class ModificationsTest {
    @TempDir
    static Path folder;

    private static String data = "";

    @BeforeAll
    static void writeData() throws IOException {
        Random random = new Random(3);
        StringBuilder rows = new StringBuilder("y,k,x,f,g,gap,lost,status,event,fate,slip\n");
        for (int row = 0; row < 200; row++) {
            boolean seen = row % 5 > 0;
            rows.append(String.join(
                            ",",
                            Double.toString(9 + row / 20 % 3 + (1 + row % 2) * random.nextGaussian()),
                            Integer.toString(
                                    random.nextInt(3) == 0
                                            ? 0
                                            : 1 + random.nextInt(3 + 6 * (row % 2)) * random.nextInt(4)),
                            Double.toString(random.nextGaussian()),
                            row % 2 == 0 ? "a" : "b",
                            "g" + row / 20,
                            row < 3 ? "NA" : Integer.toString(row % 4),
                            seen ? "None" : "RIGHT",
                            seen ? "1" : "0",
                            seen ? "TRUE" : "FALSE",
                            seen ? "died" : "alive",
                            row == 7 ? "rigth" : "none"))
                    .append('\n');
        }
        data = Files.writeString(folder.resolve("d.csv"), rows).toString();
    }

    private static Run fit(String formula, String... flags) {
        return Run.of(
                Stream.concat(Stream.of("fit", data, formula), Stream.of(flags)).toArray(String[]::new));
    }

    private static double logLik(Run run) throws IOException {
        return run.json().get("logLik").doubleValue();
    }

    /** With a mean and a variance for each level, the maximum is the sum of those of the levels alone. */
    @Test
    void aSigmaForEachLevelIsTheirSampleDeviations() throws IOException {
        JsonNode json =
                fit("y ~ f", "--parameter", "sigma ~ f", "--ml", "--json").json();
        assertThat(json.get("logLik").doubleValue())
                .isCloseTo(logLik(fit("y ~ f", "--residual", "diag(f)", "--ml", "--json")), within(1e-6));
        JsonNode slope = json.at("/family/1");
        assertThat(slope.get("name").asText()).isEqualTo("sigma: fb");
        // The log of a deviation from n rows has the variance 1 / (2n).
        assertThat(slope.get("se").doubleValue()).isCloseTo(0.1, within(1e-3));
        assertThat(slope.get("statistic").doubleValue())
                .isCloseTo(10 * slope.get("estimate").doubleValue(), within(0.05));
        assertThat(json.at("/parameterFormulas/y/sigma").asText()).isEqualTo("sigma ~ f");
    }

    @Test
    void theSummaryShowsTheStatementAndTestsTheCoefficients() throws IOException {
        String[] flags = {"--family", "poisson", "--truncated", "--zero-inflated", "~ x"};
        assertThat(fit("k ~ f", flags).out())
                .contains("poisson, truncated, zero-inflated", "zero ~ x", "Fixed effects on logit(zero)");
        // The zeros of a hurdle are a logistic regression of their own.
        JsonNode hurdle = fit(
                        "k ~ f",
                        Stream.concat(Stream.of(flags), Stream.of("--json")).toArray(String[]::new))
                .json();
        JsonNode zeros = fit("I(k == 0) ~ x", "--family", "logit", "--json").json();
        for (String key : List.of("estimate", "se", "statistic", "p")) {
            assertThat(hurdle.at("/family/1/" + key).doubleValue())
                    .isCloseTo(zeros.at("/fixed/1/" + key).doubleValue(), within(1e-3));
        }
        assertThat(hurdle.at("/modifiers/k").toString()).isEqualTo("[\"truncated\",\"zero-inflated\"]");
    }

    @Test
    void aModelFileSaysTheSameAndAFlagOverridesIt() throws IOException {
        String file = Files.writeString(folder.resolve("m.toml"), """
            [[response]]
            data = "d.csv"
            formula = "k ~ x"
            family = "negative-binomial"
            parameter = "theta ~ x"
            zero-inflated = 1
            truncated = true
            """).toString();
        assertThat(logLik(Run.of("fit", file, "--parameter", "theta ~ f", "--json")))
                .isEqualTo(logLik(fit(
                        "k ~ x",
                        "--family",
                        "negative-binomial",
                        "--parameter",
                        "theta ~ f",
                        "--zero-inflated",
                        "1",
                        "--truncated",
                        "--json")));
    }

    @Test
    void aRowWithAMissingTermOfAParameterIsLeftOut() throws IOException {
        Run run = fit("y ~ x", "--parameter", "sigma ~ gap", "--json");
        assertThat(run.json().at("/observations/y").intValue()).isEqualTo(197);
        assertThat(run.err()).contains("3 in gap");
    }

    @Test
    void newRowsAreCodedAsTheFittedOnesWere() throws IOException {
        String saved = folder.resolve("zi.json").toString();
        assertThat(fit("k ~ 1", "--family", "poisson", "--zero-inflated", "scale(x) + f", "--save", saved)
                        .code())
                .isZero();
        List<String> lines = Files.readAllLines(Path.of(data));
        String one = Files.write(folder.resolve("one.csv"), List.of(lines.get(0), lines.get(2)))
                .toString();
        List<String> all = Run.of("predict", saved, data).out().lines().toList();
        assertThat(Run.of("predict", saved, one).out().lines().toList().get(1))
                .isEqualTo(all.get(2).replaceFirst("^2,", "1,"));
        int column = List.of(all.get(0).split(",", -1)).indexOf("prediction");
        assertThat(all.get(1).split(",", -1)[column]).isNotEqualTo(all.get(2).split(",", -1)[column]);
    }

    @Test
    void predictionsNeedNoCensoringAndKeepTheLink() throws IOException {
        String saved = folder.resolve("log.json").toString();
        JsonNode json = fit("y ~ x", "--link", "log", "--censored", "lost", "--save", saved, "--json")
                .json();
        assertThat(json.at("/links/y").asText()).isEqualTo("log");
        List<String> lines = Run.of(
                        "predict",
                        saved,
                        Files.writeString(folder.resolve("x.csv"), "x\n0\n").toString())
                .out()
                .lines()
                .toList();
        int column = List.of(lines.get(0).split(",", -1)).indexOf("prediction");
        assertThat(Double.parseDouble(lines.get(1).split(",", -1)[column]))
                .isCloseTo(Math.exp(json.at("/fixed/0/estimate").doubleValue()), within(1e-4));
    }

    @Test
    void theHintForAStatusWorks() throws IOException {
        double expected = logLik(fit("y ~ x", "--censored", "lost", "--json"));
        for (String column : List.of("status", "event", "fate")) {
            Run refused = fit("y ~ x", "--censored", column);
            refused.isRefusal("d.csv, line 2", column);
            String hint = refused.err().replaceFirst("(?s).*--censored '([^']*)'.*", "$1");
            String meant = column.equals("fate") ? hint.replace("\"none\", \"right\"", "\"right\", \"none\"") : hint;
            assertThat(logLik(fit("y ~ x", "--censored", meant, "--json"))).isEqualTo(expected);
        }
        fit("y ~ x", "--censored", "slip").isRefusal("line 9", "rigth", "Correct it");
    }

    @Test
    void whatCannotBeMeantIsRefused() {
        fit("y ~ x", "--parameter", "sigma ~ (1 | g)").isRefusal("fixed terms only", "1 | g");
        fit("y ~ x", "--parameter", "sigma ~ 0 + offset(x)").isRefusal("no fixed effect");
        fit("y ~ x", "--parameter", "~ x").isRefusal("the parameter's name");
        fit("y ~ x", "--parameter", "sigma ~ y").isRefusal("also a predictor");
        fit("y ~ x", "--parameter", "sgima ~ x").isRefusal("sgima", "sigma");
        fit("y ~ x", "--parameter", "sigma ~ x", "--parameter", "sigma ~ f").isRefusal("twice for 'sigma'");
        fit("k ~ x", "--zero-inflated", "zero ~ x").isRefusal("Write 'x'");
        fit("k ~ x", "--zero-inflated", "1", "--parameter", "zero ~ x").isRefusal("two formulas");
        fit("y ~ x", "--column", "dose").isRefusal("ROLE=NAME");
        fit("y ~ x", "--column", "dose=x").isRefusal("no column for 'dose'");
        fit("y ~ x", "--column", "censored=lost").isRefusal("--censored lost");
        fit("y ~ x + (1 | g)", "--parameter", "sigma ~ f", "--reml").isRefusal("REML", "--ml");
    }
}
