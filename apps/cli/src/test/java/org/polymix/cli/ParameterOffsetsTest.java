package org.polymix.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Random;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.polymix.tables.Table;

/** Offsets in the formulas of a family's parameters. */
class ParameterOffsetsTest {
    @TempDir
    static Path folder;

    private static Scratch files;

    @BeforeAll
    static void writeRows() throws IOException {
        files = new Scratch(folder);
        Random random = new Random(1);
        files.write("d.csv", "y,k,x,s,w,g", 160, row -> {
            double x = random.nextGaussian();
            double s = 100 * (1 + row % 4);
            double y = 300 * (x + row % 5) + s * random.nextGaussian();
            int k = random.nextDouble() < 1 / (1 + Math.exp(-x)) ? 0 : 1 + random.nextInt(3 + row % 5);
            return y + "," + k + "," + x + "," + s + "," + 1 / (s * s) + ",g" + row % 5;
        });
    }

    @Test
    void anOffsetOfSigmaIsAWeight() throws IOException {
        String fit = "fit; @d.csv; y ~ x + (1 | g); --ml";
        files.agree(
                fit + "; --parameter; sigma ~ offset(log(s)); --fitted; @a.csv",
                fit + "; --weights; w; --fitted; @b.csv");
        assertThat(Table.read(folder.resolve("a.csv")).numbers("pearson"))
                .containsExactly(Table.read(folder.resolve("b.csv")).numbers("pearson"), within(1e-4));
    }

    @Test
    void anOffsetOnlyShiftsTheCoefficientOfItsVariable() throws IOException {
        String fit = "fit; @d.csv; k ~ (1 | g); --family; poisson; --zero-inflated; x";
        JsonNode shifted = files.agree(fit + " + offset(2 * x); --save; @a.json", fit + "; --save; @b.json");
        assertThat(shifted.at("/family/1/estimate").asDouble())
                .isCloseTo(files.fit(fit).at("/family/1/estimate").asDouble() - 2, within(1e-4));
        assertThat(files.predict("@a.json; @d.csv")).containsExactly(files.predict("@b.json; @d.csv"), within(1e-4));
        assertThat(files.run("simulate; @a.json").out())
                .isNotEmpty()
                .isEqualTo(files.run("simulate; @b.json").out());
    }

    @Test
    void newRowsNeedTheOffsetsColumn() throws IOException {
        files.fit("fit; @d.csv; k ~ 1; --family; poisson; --zero-inflated; offset(x); --save; @c.json");
        files.write("new.csv", "s\n1\n");
        files.run("predict; @c.json; @new.csv").isRefusal("'x'");
    }
}
