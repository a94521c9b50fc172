package org.polymix.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RelatedOutputTest {
    @Test
    void aRelationsParameterHasAnIntervalAndTheSharesAreListed() {
        String json = Run.of(
                        "fit",
                        "../../examples/places/districts.csv",
                        "cases ~ offset(log(expected)) + (1 | car(district, map))",
                        "--family",
                        "poisson",
                        "--with",
                        "map=../../examples/places/neighbours.csv",
                        "--json")
                .out()
                .replaceAll("\\s", "");
        assertThat(json)
                .contains("\"relation\":\"car\"", "\"shares\":[{\"response\":\"cases\",\"name\":\"car(district,map)\"")
                .containsPattern("\"name\":\"rho\",[^}]*\"lower\":-?0\\.\\d+,\"upper\":0\\.\\d+}");
    }

    @Test
    void aLongSeriesHasAShortSummary(@TempDir Path folder) throws IOException {
        Random random = new Random(1);
        StringBuilder rows = new StringBuilder("y,t,id\n");
        double y = 0;
        for (int row = 0; row < 300; row++) {
            y = 0.6 * y + random.nextGaussian();
            rows.append(y + "," + (row % 10 + random.nextDouble() / 2) + "," + row / 10 + "\n");
        }
        Path file = Files.writeString(folder.resolve("series.csv"), rows);
        Run run = Run.of("fit", file.toString(), "y ~ 1", "--residual", "ar1(t | id)", "--profile");
        assertThat(run.code()).as(run.err()).isZero();
        assertThat(run.out()).contains("of the 300 components").containsPattern("(?s)Profile.* rho ");
        assertThat(run.out().lines()).hasSizeLessThan(45);
    }

    @Test
    void theCheckOfARelationSaysWhatItLeftOut() {
        Run run = Run.of("plugins", "matern", "--check");
        assertThat(run.code()).as(run.out()).isZero();
        assertThat(run.out()).contains("Relation", "passed", "Not checked in matern", "by, neighbours, nu");
    }
}
