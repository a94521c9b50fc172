package org.polymix.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AfterFitTest {
    private static final String SLEEP = Run.EXAMPLES + "/data/sleepstudy.csv";
    private static final String SLOPES = "Reaction ~ Days + (Days | Subject)";

    @TempDir
    Path folder;

    @Test
    void theJsonHoldsTheTestsAndTheCovarianceOfAllEstimates() throws IOException {
        JsonNode json = Run.of("fit", SLEEP, SLOPES, "--ml", "--json").json();
        // From lme4 and lmerTest.
        assertThat(json.get("aic").asDouble()).isCloseTo(1763.939, within(1e-3));
        assertThat(json.at("/fixed/1/df").asDouble()).isCloseTo(18, within(0.01));
        assertThat(json.at("/estimates/covariance/1/1").asDouble()).isCloseTo(1.50224 * 1.50224, within(1e-3));
        assertThat(json.at("/estimates/names")).hasSize(6);
    }

    @Test
    void aMisspeltContrastDoesNotCostTheFit() {
        Path saved = folder.resolve("fit.json");
        Run run = Run.of("fit", SLEEP, SLOPES, "--contrast", "Dyas", "--save", saved.toString());
        assertThat(run.code()).isEqualTo(2);
        assertThat(run.err()).contains("Did you mean 'Days'");
        assertThat(saved).exists();
        Run.of("predict", saved.toString(), SLEEP, "--out", saved.toString()).isRefusal("overwrite");
    }

    @Test
    void aLabelThatLooksLikeAFormulaStaysTextInASpreadsheet() throws IOException {
        Path data = Files.writeString(
                folder.resolve("data.csv"), Files.readString(Path.of(SLEEP)).replace(",308\n", ",=1+1\n"));
        Path effects = folder.resolve("effects.csv");
        assertThat(Run.of("fit", data.toString(), SLOPES, "--effects", effects.toString())
                        .code())
                .isZero();
        assertThat(Files.readString(effects)).contains(",'=1+1,").doesNotContain(",=");
    }

    @Test
    void anovaAndTestsHaveJson() throws IOException {
        String small = folder.resolve("small.json").toString();
        String large = folder.resolve("large.json").toString();
        Run.of("fit", SLEEP, "Reaction ~ Days + (1 | Subject)", "--ml", "--save", small);
        JsonNode fit = Run.of(
                        "fit", SLEEP, SLOPES, "--ml", "--save", large, "--json", "--terms", "--contrast", "Days = 10")
                .json();
        // From lme4: the slope is 10.46729, with an error of 1.50224.
        assertThat(fit.at("/terms/0/chiSquared").asDouble()).isCloseTo(48.550, within(0.01));
        assertThat(fit.at("/contrasts/0/chiSquared").asDouble()).isCloseTo(0.09676, within(1e-4));
        assertThat(fit.at("/contrasts/0/se").asDouble()).isCloseTo(1.50224, within(1e-3));
        JsonNode row = Run.of("anova", small, large, "--json").json().at("/fits/1");
        assertThat(row.get("chiSquared").asDouble()).isCloseTo(42.139, within(1e-3));
        assertThat(row.get("df").asInt()).isEqualTo(2);
        assertThat(row.get("bic").asDouble()).isCloseTo(1783.097, within(1e-3));
    }
}
