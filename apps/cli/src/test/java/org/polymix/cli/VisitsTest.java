package org.polymix.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Structures over the levels of a factor: visits with no rows, and the names that other packages use. */
class VisitsTest {
    private static final String LEVELS = "; --levels; visit=screen,start,middle,late,exit";
    private static final int[] STEPS = {0, 1, 3, 4};

    @TempDir
    static Path folder;

    private static Scratch files;

    @BeforeAll
    static void writeTable() throws IOException {
        files = new Scratch(folder);
        Random random = new Random(1);
        double[][] series = new double[60][5];
        for (double[] own : series) {
            Arrays.setAll(own, k -> k == 0 ? random.nextGaussian() : 0.7 * (own[k - 1] + random.nextGaussian()));
        }
        files.write(
                "visits.csv",
                "id,visit,step,y",
                240,
                row -> row / 4 + ","
                        + List.of("screen", "start", "late", "exit").get(row % 4) + "," + STEPS[row % 4] + ","
                        + (series[row / 4][STEPS[row % 4]] + 0.5 * random.nextGaussian()));
    }

    private static JsonNode fit(String model) throws IOException {
        return files.fit("fit; @visits.csv; " + model);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "1; --residual; ar1(# | id)",
                "1; --residual; hetar1(# | id)",
                "ar1(0 + # | id)",
                "1; --residual; ar1(# | id, by = factor(id %% 2))"
            })
    void aVisitWithNoRowsKeepsItsPlace(String model) throws IOException {
        JsonNode fit = files.agree(
                "fit; @visits.csv; y ~ " + model.replace("#", "visit") + LEVELS,
                "fit; @visits.csv; y ~ " + model.replace("#", "step"));
        assertThat(fit.get("notes").toString()).contains("middle").doesNotContain("glmmTMB");
    }

    @Test
    void toeplitzLagsCountIt() throws IOException {
        JsonNode matrix = fit("y ~ 1; --residual; homtoep(visit | id)" + LEVELS)
                .get("residual")
                .get(0)
                .get("covariance");
        assertThat(matrix.get(1).get(0).asDouble())
                .isCloseTo(matrix.get(3).get(2).asDouble(), within(1e-9));
        assertThat(matrix.get(2).get(1).asDouble())
                .isNotCloseTo(matrix.get(1).get(0).asDouble(), within(0.01));
        // At the positions 0, 1, 4 and 6 all six lags differ, so nothing is restricted.
        files.agree(
                "fit; @visits.csv; y ~ 1; --residual; toep(visit | id); --levels; visit=screen,start,a,b,late,c,exit",
                "fit; @visits.csv; y ~ 1; --residual; us(visit | id)");
    }

    @Test
    void theEmptyVisitIsPredictedButIsNoLevelOfAFixedFactor() throws IOException {
        fit("y ~ ar1(0 + visit | id); --save; @visit.json" + LEVELS);
        fit("y ~ ar1(0 + step | id); --save; @step.json");
        files.write("new.csv", "id,visit,step\n3,middle,2\n");
        assertThat(files.predict("@visit.json; @new.csv"))
                .containsExactly(files.predict("@step.json; @new.csv"), within(1e-4));
        assertThat(fit("y ~ visit" + LEVELS).get("fixed")).hasSize(4);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '#',
            value = {
                "cs(0 + visit | id, hom = TRUE) # homcs(0 + visit | id)",
                "ar1(0 + step | id, hom = TRUE) # ar1(0 + step | id)",
                "1; --residual; ar1(step | id, hom = FALSE) # 1; --residual; hetar1(step | id)",
                "1; --residual; toep(step | id, hom = T) # 1; --residual; homtoep(step | id)",
                "1; --residual; ante(step | id, hom = TRUE) # 1; --residual; homante(step | id)",
                "1; --residual; diag(visit, hom = TRUE) # 1",
                "diag(0 + factor(step > 2) | id, hom = TRUE) # (1 | id:factor(step > 2))",
                "diag(step | id, hom = FALSE) # (step || id)",
                "1 | id # (1 | id)",
                "step || id # (step || id)"
            })
    void lme4sSpellingsStateTheSameModels(String model, String reference) throws IOException {
        files.agree("fit; @visits.csv; y ~ " + model, "fit; @visits.csv; y ~ " + reference);
    }

    @Test
    void homIsATruthValue() {
        files.run("fit; @visits.csv; y ~ cs(0 + visit | id, hom = 2)").isRefusal("TRUE or FALSE");
        files.run("fit; @visits.csv; y ~ ar1(0 + step | id, d = 2)").isRefusal("only hom", "'d'");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '#',
            value = {
                "ar1(0 + factor(step) | id) # count positions",
                "1; --residual; hetar1(step | id); --factor; step # count positions",
                "1; --residual; cs(visit | id) # homcs",
                "1; --residual; toep(step | id) # homtoep",
                "ar1(0 + step | id) #",
                "ar1(0 + as.numeric(factor(step)) | id) #",
                "ar1(0 + step | id); --levels; step=0,1,2,3,4 #",
                "1; --residual; homtoep(factor(step) | id) #",
                "1; --residual; cs(visit | id, hom = FALSE) #",
                "cs(0 + visit | id) #"
            })
    void anotherMeaningIsNamedOnlyWhereItDiffers(String model, String way) throws IOException {
        String notes = fit("y ~ " + model).get("notes").toString();
        assertThat(notes.contains("mmrm")).as(notes).isEqualTo(way != null);
        assertThat(notes).contains(way == null ? "" : way);
    }
}
