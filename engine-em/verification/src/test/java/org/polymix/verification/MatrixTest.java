package org.polymix.verification;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.polymix.api.InvalidInputException;
import org.polymix.api.fit.Fit;
import org.polymix.api.fit.FitOptions;
import org.polymix.api.model.Model;
import org.polymix.api.spi.Approximation;
import org.polymix.api.spi.CovarianceStructure;
import org.polymix.api.spi.Family;
import org.polymix.api.spi.Plugin;
import org.polymix.formulas.Design;
import org.polymix.formulas.ResponseSpec;
import org.polymix.tables.Table;

/**
 * Fits every family by every method under every structure, and holds the manual's tables to the outcome. The method
 * exact is slow, so it gets few draws, and one model of each family.
 */
@Execution(ExecutionMode.CONCURRENT)
class MatrixTest {
    private static final List<String> METHODS =
            List.of("ecme", "pql", "2pl", "laplace-em", "laplace", "fe-mean", "fe", "agq", "ep", "exact");

    static Stream<String> families() {
        return names(Family.class);
    }

    private static Stream<String> names(Class<? extends Plugin> point) {
        return Fits.ENGINE.plugins(point).stream().map(Plugin::name);
    }

    private static Fit fit(Model model, String method) {
        FitOptions options = switch (method) {
            case "agq" -> Fits.byQuadrature(3);
            case "exact" -> Fits.by(method).withSetting("draws", "128");
            default -> Fits.by(method);
        };
        return Fits.converged(model, options.withThreads(1).withStandardErrors(false));
    }

    private static String outcome(Model model, String method) {
        try {
            assertThat(fit(model, method).logLik()).isFinite();
            return "yes";
        } catch (InvalidInputException declined) {
            assertThat(declined)
                    .hasMessageContaining("cannot fit this model: it ")
                    .hasMessageContaining("Methods that can: ");
            return "no";
        }
    }

    private static String label(String family) {
        return family.equals("normal") ? "`normal`" : "Any other family";
    }

    private static String documented(String label) throws IOException {
        List<String> rows = Files.readAllLines(Path.of("../../docs/choosing.md")).stream()
                .filter(line -> line.startsWith("| " + label + " |"))
                .toList();
        assertThat(rows).hasSize(1);
        return rows.get(0);
    }

    private static String row(String label, Model model, List<String> methods) {
        return methods.stream()
                .map(method -> outcome(model, method))
                .collect(Collectors.joining(" | ", "| " + label + " | ", " |"));
    }

    private static void assertDocumented(String label, Model model) throws IOException {
        assertThat(documented(label)).isEqualTo(row(label, model, METHODS));
    }

    private static Model model(String family, int rows, String term) {
        String response = family.equals("beta-binomial") ? "cbind(y, 10 - y)" : "y";
        return Fits.model(Samples.grouped(6, family, rows), response + " ~ x + " + term, family);
    }

    @Test
    void theTablesHaveEveryMethod() throws IOException {
        assertThat(names(Approximation.class)).containsExactlyInAnyOrderElementsOf(METHODS);
        assertThat(Files.readString(Path.of("../../docs/choosing.md")))
                .contains("| `" + String.join("` | `", METHODS) + "` |");
    }

    @ParameterizedTest
    @MethodSource("families")
    void everyStructureFitsOrIsDeclinedAsTheManualSays(String family) throws IOException {
        String label = label(family);
        // The costlier families get one structure of each kind: free, constrained, and of low rank.
        List<String> structures = RandomModel.FAMILIES.contains(family)
                ? names(CovarianceStructure.class).toList()
                : List.of("us", "ar1", "vp");
        for (String structure : structures) {
            Model model = model(family, 432, structure + "(0 + factor(t) | g)");
            assertThat(documented(label)).startsWith(row(label, model, METHODS.subList(0, METHODS.indexOf("exact"))));
        }
    }

    @ParameterizedTest
    @MethodSource("families")
    void exactFitsEveryFamilyAndFindsTheLikelihoodOfQuadrature(String family) throws IOException {
        Model model = model(family, 108, "(1 | g)");
        Fit exact = fit(model, "exact");
        Fit quadrature = Fits.converged(model, Fits.by("agq").withStandardErrors(false));
        assertThat(exact.logLik()).isCloseTo(quadrature.logLik(), within(1e-3 + 4 * exact.logLikError()));
        assertThat(documented(label(family))).endsWith("| yes |");
    }

    @Test
    void everyDesignFitsOrIsDeclinedAsTheManualSays() throws IOException {
        Table table = Samples.grouped(6, "poisson", 216);
        ResponseSpec normal = ResponseSpec.of(Samples.grouped(6, "normal", 216), "y ~ x + (1 | id | g)");
        ResponseSpec counts = ResponseSpec.of(table, "y ~ x + (1 | id | g)").family("poisson");
        assertDocumented("Nested intercepts", Fits.model(table, "y ~ x + (1 | top/g)", "poisson"));
        assertDocumented("Crossed factors", Fits.model(table, "y ~ x + (1 | g) + (1 | b)", "poisson"));
        assertDocumented("Multiple membership", Fits.model(table, "y ~ x + (1 | mm(g, b))", "poisson"));
        assertDocumented(
                "Over three effects of one factor", Fits.model(table, "y ~ x + diag(x + factor(t) | g)", "poisson"));
        assertDocumented("Related levels", Fits.model(table, "y ~ x + (1 | matern(t, by = g))", "poisson"));
        assertDocumented("A joint model", Design.of(normal, counts).model());
        assertDocumented(
                "With a residual covariance",
                Design.of(normal.residual("ar1(t | unit)"), counts).model());
    }
}
