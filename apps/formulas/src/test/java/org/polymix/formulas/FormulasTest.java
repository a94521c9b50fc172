package org.polymix.formulas;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;
import org.polymix.api.InvalidInputException;
import org.polymix.api.model.Group;
import org.polymix.api.model.Model;
import org.polymix.api.model.Response;
import org.polymix.api.model.SparseMatrix;
import org.polymix.tables.Table;

class FormulasTest {
    private static Table rows() {
        try {
            return Table.read(
                    Path.of(FormulasTest.class.getResource("/rows.csv").toURI()));
        } catch (URISyntaxException e) {
            throw new AssertionError(e);
        }
    }

    private static Model model(String formula) {
        return Design.of(ResponseSpec.of(rows(), formula)).model();
    }

    /** The fixture is from model.matrix in R 4.2, by the script beside it. */
    @ParameterizedTest
    @CsvFileSource(resources = "/model-matrices.tsv", delimiter = '\t', quoteCharacter = '\'')
    void columnsAreThoseOfR(String right, String names, String sums) {
        Response response = model("y ~ " + right).responses().get(0);
        assertThat(response.fixedNames()).containsExactly(names.split(";"));
        double[] weighted = new double[response.fixedNames().size()];
        Arrays.setAll(
                weighted,
                j -> IntStream.range(0, 8)
                        .mapToDouble(i -> (i + 1) * response.fixed().get(i, j))
                        .sum());
        assertThat(weighted)
                .containsExactly(
                        Stream.of(sums.split(";"))
                                .mapToDouble(Double::parseDouble)
                                .toArray(),
                        within(1e-9));
    }

    @Test
    void nestingAndDoubleBarsExpandAsInLme4() {
        assertThat(model("y ~ (1 | f/g)").groups()).extracting(Group::name).containsExactly("g:f", "f");
        assertThat(model("y ~ (x || g)").groups())
                .extracting(g -> g.components().names())
                .containsExactly(List.of("(Intercept)"), List.of("x"));
    }

    @Test
    void signedSumsPoolTheirLevels() {
        Model model = model("y ~ (1 | f - g)");
        SparseMatrix z = model.responses().get(0).effects().values().iterator().next();
        assertThat(model.groups().get(0).levels()).containsExactly("a", "b", "C", "u", "v", "w");
        assertThat(IntStream.range(0, 6).mapToDouble(j -> z.get(0, j)).toArray())
                .containsExactly(0, 1, 0, -1, 0, 0);
    }

    @Test
    void membershipWeightsAreScaledAndAnEmptyMemberAddsNothing() {
        Table table = Table.builder("t")
                .numbers("y", 1, 2)
                .text("a", "p", "q")
                .text("b", "q", null)
                .numbers("wa", 3, 2)
                .numbers("wb", 1, 5)
                .build();
        Response response = Design.of(ResponseSpec.of(table, "y ~ (1 | mm(a, b, weights = cbind(wa, wb)))"))
                .model()
                .responses()
                .get(0);
        assertThat(response.effects().values().iterator().next().times(new double[] {1, 10}))
                .containsExactly(3.25, 10);
    }

    @Test
    void anIdJoinsTermsOfDifferentResponses() {
        Model model = Design.of(
                        ResponseSpec.of(rows(), "y ~ (x | id | g)"), ResponseSpec.of(rows(), "z ~ (1 | id | g)"))
                .model();
        assertThat(model.groups())
                .singleElement()
                .extracting(g -> g.components().names())
                .isEqualTo(List.of("y: (Intercept)", "y: x", "z: (Intercept)"));
    }

    @Test
    void incompleteRowsAreLeftOutAndCounted() {
        Table table = rows().with("x", new double[] {1, Double.NaN, 3, 4, 5, Double.NaN, 7, 8});
        Design design = Design.of(ResponseSpec.of(table, "y ~ x"));
        assertThat(design.rows(0)).containsExactly(0, 2, 3, 4, 6, 7);
        assertThat(design.model().warnings()).singleElement().asString().contains("2 of 8", "line 3");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "y ~ x + (1 | g; no closing",
                "y ~ xx; Did you mean",
                "y ~ x^2; I(x^2)",
                "y ~ log(x); line 4",
                "x + z; needs a response",
                "y ~ y; also a predictor",
                "y ~ lg(z); Unknown function"
            })
    void mistakesAreNamed(String formula, String words) {
        assertThatThrownBy(() -> model(formula))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(words);
    }

    @Test
    void aModelFileRefusesAnUnknownKey(@TempDir Path folder) throws IOException {
        Path file =
                Files.writeString(folder.resolve("m.toml"), "[[response]]\ndata = \"d.csv\"\nfamly = \"poisson\"\n");
        assertThatThrownBy(() -> ModelFile.read(file))
                .hasMessageContaining("famly")
                .hasMessageContaining("Did you mean 'family'");
    }
}
