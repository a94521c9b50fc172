package org.polymix.formulas;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.StringReader;
import java.io.StringWriter;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;
import org.polymix.api.InvalidInputException;
import org.polymix.api.model.Response;
import org.polymix.files.Node;
import org.polymix.formulas.coding.DesignCoding;
import org.polymix.formulas.saving.CodingFormat;
import org.polymix.tables.Column;
import org.polymix.tables.Table;
import org.polymix.tables.internal.Coder;

class FunctionsTest {
    private static final Table ROWS = read();

    private static Table read() {
        try {
            return Table.read(Path.of(
                            FunctionsTest.class.getResource("/terms.csv").toURI()))
                    .with(
                            "mixed",
                            IntStream.range(0, 30)
                                    .mapToObj(i -> i % 4 == 0 ? "<1" : "" + i)
                                    .toArray(String[]::new));
        } catch (URISyntaxException e) {
            throw new AssertionError(e);
        }
    }

    private static Design design(String formula) {
        return Design.of(ResponseSpec.of(ROWS, formula));
    }

    private static Response response(Design design) {
        return design.model().responses().get(0);
    }

    private static Coder restored(Design design, String json) throws IOException {
        DesignCoding.Predictor predictor = CodingFormat.read(Node.read(new StringReader(json), "saved"));
        return FormulaCoder.of(design, new DesignCoding(List.of(predictor), List.of(), Map.of()), List.of());
    }

    private static Design withoutMixed(String right) {
        return design("y ~ " + right.replace("- iso", "- iso - mixed"));
    }

    /** The fixture is from model.matrix in R 4.2, by the script beside it. */
    @ParameterizedTest
    @CsvFileSource(resources = "/functions.tsv", delimiter = '\t', quoteCharacter = '\'')
    void rowsAndColumnsAreThoseOfR(String right, int kept, String names, String sums) {
        Design design = withoutMixed(right);
        Response response = response(design);
        int[] rows = design.rows(0);
        assertThat(rows).hasSize(kept);
        assertThat(response.fixedNames()).containsExactly(names.split(";"));
        String[] expected = sums.split(";", -1);
        for (int j = 0; j < expected.length; j++) {
            double sum = 0;
            for (int i = 0; i < kept; i++) {
                sum += (rows[i] + 1) * response.fixed().get(i, j);
            }
            double value = Double.parseDouble(expected[j]);
            assertThat(sum).isCloseTo(value, within(1e-10 * (1 + Math.abs(value))));
        }
    }

    /** Two rows have other means, quantiles and levels than thirty, so anything that is learnt again would show. */
    @ParameterizedTest
    @CsvFileSource(resources = "/functions.tsv", delimiter = '\t', quoteCharacter = '\'')
    void aSavedCodingTreatsNewRowsAsTheFittedOnes(String right) throws IOException {
        Design design = withoutMixed(right);
        int[] rows = design.rows(0);
        Response fitted = response(design);
        StringWriter saved = new StringWriter();
        CodingFormat.write(design.coding().predictors().get(0)).writeTo(saved);
        Coder.Coded coded = restored(design, saved.toString()).code("y", ROWS.select(rows[1], rows[2]), true);
        for (int i = 0; i < 2; i++) {
            for (int j = 0; j < fitted.fixedNames().size(); j++) {
                assertThat(coded.design().fixed().get(i, j))
                        .isEqualTo(fitted.fixed().get(i + 1, j));
            }
        }
        assertThat(design.coder().code("y", ROWS, true).rows()).isEqualTo(rows);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "I(u - mean(u)); Add na.rm = TRUE; I(u - mean(u, na.rm = TRUE))",
                "I(f == c(\"low\", \"top\")); Write %in%; I(f %in% c(\"low\", \"top\"))",
                "log(factor(n)); as.numeric(factor(n)); log(as.numeric(factor(n)))",
                "as.numeric(mixed); as.numeric(as.character(mixed)); as.numeric(as.character(mixed))",
                "as.numeric(mixed); as.numeric(factor(mixed)); as.numeric(factor(mixed))",
                "as.integer(as.character(f)); as.integer(factor(as.character(f))); as.integer(factor(as.character(f)))",
                "relevel(factor(n), 10); Write \"10\"; relevel(factor(n), \"10\")",
                "relevel(f, \"Mid\"); levels: low, mid, top; relevel(f, \"mid\")",
                "factor(f, 1:3); values are: low, mid, top; factor(f, c(\"low\", \"mid\", \"top\"))",
                "factor(f:g); interaction(f, g); factor(interaction(f, g))",
                "C(f, contr.sum(4)); Write contr.sum(3); C(f, contr.sum(3))",
                "C(f, contr.diff); contr.helmert; C(f, contr.helmert)",
                "ns(z, knots = 12); widen Boundary.knots; ns(z, knots = 12, Boundary.knots = c(0, 15))",
                "cut(n, quantile(n, 0:9/9)); Give fewer; cut(n, quantile(n, 0:2/2))",
                "cut(z, 3, labels = 1:2); one for each; cut(z, 3, labels = 1:3)",
                "as.Date(n); origin = \"1970-01-01\"; as.Date(n, origin = \"1970-01-01\")",
                "as.Date(local, \"%d/%m/%y\"); %Y the year; as.Date(local, \"%d/%m/%Y\")",
                "(. | g); Name the columns; (x | g)"
            })
    void aHintWorksWhenFollowed(String wrong, String hint, String followed) {
        assertThatThrownBy(() -> design("y ~ " + wrong))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(hint);
        assertThat(design("y ~ " + followed).rows(0)).isNotEmpty();
    }

    @Test
    void anUndefinedValueIsRefusedAndAMissingOneIsCounted() {
        assertThatThrownBy(() -> design("y ~ ifelse(z > 0, log(x), 0)")).hasMessageContaining("is undefined");
        assertThat(design("y ~ cut(n, c(1, 10, 40)) + u").model().warnings())
                .singleElement()
                .asString()
                .contains(" in cut(n, c(1, 10, 40))", "4 in u");
    }

    @Test
    void functionsServeInSlopesGroupsAndResponses() {
        Design design = design("cut(y, 3) ~ (ns(z, 2) | interaction(f, x > 0)) + (0 + dummy(f, \"top\") | g)");
        assertThat(design.model().groups().get(0).levels()).startsWith("low.FALSE", "mid.FALSE");
        assertThat(design.model().groups().get(0).components().names())
                .containsExactly("(Intercept)", "ns(z, 2)1", "ns(z, 2)2");
        assertThat(response(design).observations().categories()).hasSize(3);
        Table other = ROWS.select(0).with("x", new double[] {1}).with("g", new String[] {"new"});
        assertThat(design.coder().code("cut(y, 3)", other, true).groups().get(1).levels())
                .endsWith("new");
    }

    @Test
    void declaredLevelsGiveTheCodes() {
        Design design = Design.of(ResponseSpec.of(ROWS, "y ~ 0 + as.numeric(f)").levels("f", "top", "low", "mid"));
        assertThat(response(design).fixed().times(new double[] {1})).startsWith(2, 3, 1);
        assertThatThrownBy(() -> design.coder().code("y", ROWS.select(0).with("f", new String[] {"new"}), true))
                .hasMessageContaining("not among its levels: top, low, mid");
    }

    /** Release 0.1.0 saved no labels, and took the numbers of a column that was declared a factor. */
    @Test
    void aCodingOfTheFirstReleaseKeepsItsMeaning() throws IOException {
        String saved = """
            {"kinds": {"n": "FACTOR"}, "constants": {}, "offsets": [], "effects": [], "fixed":
             {"terms": [[{"variable": "as.numeric(n)", "levels": [], "width": 1}]], "names": ["as.numeric(n)"]}}
            """;
        Coder.Coded coded = restored(design("y ~ 0 + as.numeric(n)"), saved).code("y", ROWS, true);
        assertThat(coded.design().fixed().times(new double[] {1})).containsExactly(ROWS.numbers("n"));
    }

    @Test
    void combinationsThatShareALabelNeedAnotherMark() {
        Table table = Table.builder("t")
                .numbers("y", 1, 2)
                .text("a", "p.q", "p")
                .text("b", "r", "q.r")
                .build();
        assertThatThrownBy(() -> Design.of(ResponseSpec.of(table, "y ~ interaction(a, b)")))
                .hasMessageContaining("sep = \"|\"");
        assertThat(response(Design.of(ResponseSpec.of(table, "y ~ interaction(a, b, sep = \"|\")")))
                        .fixedNames())
                .hasSize(2);
    }

    @Test
    void datesThatWereFittedAsNumbersMayBeTextInNewRows() {
        Table text = Table.builder("new").text("n", "1970-02-02").build();
        Coder.Coded coded =
                design("y ~ 0 + as.Date(n, origin = \"1970-01-01\")").coder().code("y", text, true);
        assertThat(coded.design().fixed().get(0, 0)).isEqualTo(32);
    }

    @Test
    void theOrderOfDayAndMonthIsKeptForNewRows() {
        Table ambiguous = Table.builder("new").text("local", "02/01/1970").build();
        Coder.Coded coded = design("y ~ 0 + as.Date(local)").coder().code("y", ambiguous, true);
        assertThat(coded.design().fixed().get(0, 0)).isEqualTo(1);
    }

    @ParameterizedTest
    @CsvSource({"2 Feb 1970, %d %b %Y", "february 02 70, %B %d %y", "19700202, %Y%m%d", "2.2.1970 14:30, %d.%m.%Y"})
    void aFormatReadsADate(String cell, String format) {
        Table table = Table.builder("t")
                .numbers("y", 1)
                .column("d", cell.matches("\\d+") ? Column.ofNumbers(Double.parseDouble(cell)) : Column.ofText(cell))
                .build();
        Design design = Design.of(ResponseSpec.of(table, "y ~ 0 + as.Date(d, \"" + format + "\")"));
        assertThat(response(design).fixed().get(0, 0)).isEqualTo(32);
    }

    @Test
    void aHeaderMayBeInAnotherCase() {
        Table.Builder capitals = Table.builder("t");
        Arrays.asList("Y", "X", "G").forEach(name -> capitals.column(name, ROWS.column(name.toLowerCase(Locale.ROOT))));
        Design design = Design.of(ResponseSpec.of(capitals.build(), "y ~ . - x").levels("g", "d", "c", "b", "a"));
        assertThat(response(design).fixedNames()).isEqualTo(List.of("(Intercept)", "Gc", "Gb", "Ga"));
        assertThat(design.model().warnings()).isEmpty();
        assertThat(design.model().notes()).contains("The column 'Y' of t was taken for 'y'.");
        assertThat(design.coder().code("y", ROWS, true).observed()).isPresent();
    }

    @Test
    void aHeaderIsNotGuessedWhenTwoCouldBeMeant() {
        double[] z = ROWS.numbers("z");
        assertThatThrownBy(() -> Design.of(ResponseSpec.of(ROWS.with("AGE", z).with("Age", z), "y ~ age")))
                .hasMessageContaining("Unknown column 'age'");
        Coder both = Design.of(ResponseSpec.of(ROWS.with("X", z), "y ~ x + X")).coder();
        assertThatThrownBy(() -> both.code("y", ROWS, true)).hasMessageContaining("Unknown column 'X'");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            quoteCharacter = '"',
            value = {
                "cut(y); 'breaks' is missing",
                "poly(y, 2, raw = 'yes'); must be TRUE or FALSE",
                "cut(y, breaks = x); must be written out",
                "poly(y, 26); which is the limit",
                "factor(poly(y, 2)); is not one number for each row"
            })
    void aRefusalNamesItsCause(String right, String cause) {
        assertThatThrownBy(() -> design("y ~ " + right))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(cause);
    }
}
