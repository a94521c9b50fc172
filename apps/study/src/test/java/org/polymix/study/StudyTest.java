package org.polymix.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.polymix.api.Engine;
import org.polymix.api.InvalidInputException;
import org.polymix.engine.Polymix;
import org.polymix.inference.Replicates;
import org.polymix.tables.Table;

class StudyTest {
    private static final Engine ENGINE = Polymix.engine();
    private static final String ONE_WAY = """
        replicates = 300
        methods = ["ecme --reml", "ecme --ml"]
        [design]
        generator = "factorial"
        levels = { g = 8, row = 5 }
        [[response]]
        formula = "y ~ 1 + (1 | g)"
        family = "normal"
        fixed = { "(Intercept)" = 2 }
        residual_covariance = 1
        [covariance]
        g = 4
        """;

    @TempDir
    Path folder;

    private Study study(String text) throws IOException {
        return Study.read(ENGINE, Files.writeString(folder.resolve("study.toml"), text));
    }

    private StudyResult run(String text, String out, int threads) throws IOException {
        return study(text).run(folder.resolve(out), Replicates.onThreads(threads), step -> {});
    }

    @Test
    void aRelationHasTrueValuesAndItsTableIsPartOfTheStudy() throws IOException {
        Path pedigree = Files.writeString(folder.resolve("ped.csv"), "id,sire,dam\n1,,\n2,,\n3,1,2\n4,1,2\n");
        String text = """
            replicates = 8
            methods = ["ecme"]
            with = { ped = "ped.csv" }
            [design]
            generator = "factorial"
            levels = { id = 4, t = 100 }
            [[response]]
            formula = "y ~ 1 + (1 | pedigree(id, ped)) + (1 | s | ar1(t))"
            family = "normal"
            fixed = { "(Intercept)" = 2 }
            residual_covariance = 1
            [covariance]
            "pedigree(id, ped)" = 1
            s = 4
            [relation]
            s = { rho = 0.6 }
            """;
        Table results = run(text, "out", 1).results();
        int[] rows = IntStream.range(0, results.rows())
                .filter(row -> results.column("parameter").text(row).equals("s: rho"))
                .toArray();
        assertThat(results.select(rows).numbers("truth")).hasSize(8).containsOnly(0.6);
        assertThat(Arrays.stream(results.select(rows).numbers("estimate"))
                        .average()
                        .orElseThrow())
                .isCloseTo(0.6, within(0.1));
        assertThatThrownBy(() -> study(text.replace("s = { rho = 0.6 }", "")))
                .hasMessageContaining("needs true values");
        assertThatThrownBy(() -> study(text.replace("0.6", "1.6"))).hasMessageContaining("cannot be 1.6");
        Files.writeString(pedigree, "id,sire,dam\n1,,\n2,,\n3,1,2\n4,3,2\n");
        assertThatThrownBy(() -> run(text, "out", 1)).isInstanceOf(InvalidInputException.class);
    }

    /**
     * In a balanced one-way design the REML variance is unbiased, ML's bias is −(σb² + σ²/n)/m, and the t interval is
     * exact.
     */
    @Test
    void theSummaryAgreesWithTheory() throws IOException {
        Table summary = run(ONE_WAY, "out", 2).summary();
        assertThat(summary.numbers("rmse")[0])
                .isCloseTo(Math.sqrt(4.2 / 8), within(3 * summary.numbers("rmse_mce")[0]));
        assertThat(summary.numbers("coverage")[0]).isCloseTo(0.95, within(0.04));
        assertThat(summary.column("parameter").text(4)).isEqualTo("g: var((Intercept))");
        assertThat(summary.numbers("bias")[4]).isCloseTo(0, within(3 * summary.numbers("bias_mce")[4]));
        assertThat(summary.numbers("bias")[5] - summary.numbers("bias")[4]).isCloseTo(-4.2 / 8, within(0.05));
        assertThat(summary.numbers("bias_mce")[4]).isCloseTo(4.2 * Math.sqrt(2.0 / 7 / 300), withinPercentage(20));
    }

    @Test
    void aRunThatWasCutShortResumesWithNothingLostOrDoubled() throws IOException {
        String text = ONE_WAY.replace("300", "12");
        Table whole = run(text, "whole", 3).results();
        byte[] journal = Files.readAllBytes(folder.resolve("whole/journal.txt"));
        for (int length : new int[] {10, journal.length / 2, journal.length - 1}) {
            Path out = Files.createDirectory(folder.resolve("cut" + length));
            Files.write(out.resolve("journal.txt"), Arrays.copyOf(journal, length));
            run(text, "cut" + length, 1);
            assertThat(Table.read(out.resolve("results.csv")).numbers("estimate"))
                    .containsExactly(whole.numbers("estimate"));
            study(text)
                    .run(out, (work, indices, receiver) -> assertThat(indices).isEmpty(), step -> {});
        }
        assertThatThrownBy(() -> run(text.replace("g = 4", "g = 3"), "whole", 1))
                .hasMessageContaining("has changed");
        assertThat(folder.resolve("whole/journal.txt")).hasBinaryContent(journal);
    }

    @Test
    void readyMadeResponsesAreFittedAsTheyAreAndFailuresAreKept() throws IOException {
        Files.writeString(folder.resolve("data.csv"), "g,y1,y2\na,1,5\na,2,5\nb,6,5\nb,8,5\nc,3,5\nc,4,5\n");
        StudyResult result = run("""
            replicates = 2
            methods = ["ecme"]
            design = { data = "data.csv" }
            response = [{ formula = "y ~ (1 | g)", family = "normal", ready_made = "y{}" }]
            """, "out", 1);
        assertThat(result.results().numbers("estimate")[0]).isCloseTo(4, within(1e-9));
        assertThat(result.summary().numbers("failures")).containsExactly(1, 1, 1);
        assertThat(result.warnings()).singleElement().asString().contains("number 2", "in every row");
    }

    @Test
    void mistakesAreRefusedBeforeAnyFit() {
        Map.of(
                        "g = 4",
                        "h = 4",
                        "\"(Intercept)\" = 2",
                        "",
                        "--ml",
                        "--points 3",
                        "row = 5",
                        "row = \"$n\"",
                        "covariance = 1",
                        "covariance = -1")
                .forEach((right, wrong) -> assertThatThrownBy(() -> study(ONE_WAY.replace(right, wrong)))
                        .isInstanceOf(InvalidInputException.class));
    }

    @ParameterizedTest
    @ValueSource(strings = {"league", "three-level", "ordinal", "credit", "sparse-crossed"})
    void theShippedStudiesRun(String name) {
        List<ReplicateEstimate> rows =
                ReplicateEstimate.decode(Study.read(ENGINE, Path.of("../../examples/studies", name + ".toml"))
                        .run(0));
        assertThat(rows)
                .allMatch(ReplicateEstimate::isSound)
                .allMatch(row -> row.parameter().endsWith("dispersion") || Double.isFinite(row.truth()));
    }

    /** Each true value must come back within the Monte Carlo error. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "family = 'negative-binomial'\nzero-inflated = 'x'\n"
                        + "parameters = { theta = 2, 'zero: x' = 0.8, 'zero: (Intercept)' = -1 }",
                "family = 'normal'\nparameter = 'sigma ~ x'\nparameters = [-0.5, 0.3]",
                "family = 'normal'\nlimits = { left = 0.5, right = 'end' }\nparameters = { sigma = 0.7 }",
                "family = 'poisson'\ntruncated = true\nlimits = { right = 4 }",
                "family = 'beta'\nparameters = { phi = 6 }"
            })
    void aModifiedResponseGivesBackItsTruth(String keys) throws IOException {
        Table summary = run("""
            replicates = 12
            methods = ["laplace"]
            [design]
            generator = "factorial"
            levels = { row = 1000 }
            covariates = { x = "normal(0, 1)", end = "uniform(1, 3)" }
            [[response]]
            formula = "y ~ x"
            fixed = { "(Intercept)" = 1, x = 0.5 }
            """ + keys, "out", 1).summary();
        for (int row = 0; row < summary.rows(); row++) {
            assertThat(summary.numbers("bias")[row])
                    .as(summary.column("parameter").text(row))
                    .isCloseTo(0, within(4 * summary.numbers("bias_mce")[row]));
        }
    }

    @Test
    void aSimulatedResponseIsCensoredByItsLimits() {
        assertThatThrownBy(() -> study(ONE_WAY.replace("residual_covariance = 1", "censored = 'lost'")))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("limits = {");
    }
}
