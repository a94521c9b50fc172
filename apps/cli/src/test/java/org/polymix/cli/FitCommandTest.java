package org.polymix.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.polymix.api.fit.CovarianceBlock;
import org.polymix.api.fit.Effects;
import org.polymix.api.fit.Fit;
import org.polymix.formulas.Design;
import org.polymix.formulas.ResponseSpec;
import org.polymix.tables.Table;

class FitCommandTest {
    private static final String CROSSED = "points ~ site + (1 | offense) + (1 | defense)";

    private static Fit throughTheApi() {
        return Run.ENGINE.fit(Design.of(ResponseSpec.of(Table.read(Path.of(Run.SCORES)), CROSSED)
                        .family("poisson"))
                .model());
    }

    @Test
    void jsonHoldsWhatTheApiGives() throws IOException {
        Run run = Run.of(Run.scores(CROSSED, "--json"));
        JsonNode json = run.json();
        Fit fit = throughTheApi();
        assertThat(run.code()).isZero();
        assertThat(run.err()).isEmpty();
        assertThat(json.at("/format").intValue()).isEqualTo(1);
        assertThat(json.at("/converged").booleanValue()).isTrue();
        assertThat(json.at("/observations/points").intValue()).isEqualTo(1200);
        assertThat(json.at("/logLik").doubleValue()).isCloseTo(fit.logLik(), within(1e-8));
        assertThat(json.at("/fixed/1/name").asText()).isEqualTo("sitehome");
        assertThat(json.at("/fixed/1/se").doubleValue())
                .isCloseTo(fit.fixed().get(1).standardError(), within(1e-8));
        CovarianceBlock block = fit.random(json.at("/random/1/group").asText());
        assertThat(json.at("/random/1/covariance/0/0").doubleValue())
                .isCloseTo(block.covariance().get(0, 0), within(1e-8));
        assertThat(json.at("/random/1/se/0/0").doubleValue())
                .isCloseTo(block.covarianceErrors().get(0, 0), within(1e-8));
        assertThat(List.of("residual", "family", "warnings"))
                .allMatch(key -> json.get(key).toString().equals("[]"));
        assertThat(json.at("/timing/fitSeconds").doubleValue()).isPositive();
    }

    /** With no effects the estimate is log(mean) and its variance 1 / sum, so z = log(2) √8 = 1.961. */
    @Test
    void summaryAgreesWithAClosedForm(@TempDir Path folder) throws IOException {
        Path data = Files.writeString(folder.resolve("counts.csv"), "y\n1\n2\n2\n3\n");
        Run run = Run.of("fit", data.toString(), "y ~ 1", "--family", "poisson");
        assertThat(run.row("(Intercept)")).containsExactly("(Intercept)", "0.6931", "0.3536", "1.961", "0.0499");
        assertThat(run.out()).contains("Number of obs: 4").doesNotContain("Random effects");
    }

    @Test
    void summaryShowsCorrelationsBelowTheDiagonal() throws IOException {
        JsonNode matrix = Run.of("fit", Run.LEAGUE, "--json").json().at("/random/0/covariance");
        double correlation = matrix.at("/1/0").doubleValue()
                / Math.sqrt(matrix.at("/0/0").doubleValue() * matrix.at("/1/1").doubleValue());
        Run run = Run.of("fit", Run.LEAGUE);
        assertThat(run.row("team")).hasSize(6);
        assertThat(Double.parseDouble(run.row("points:").get(5))).isCloseTo(correlation, within(0.005));
        assertThat(run.out()).contains("Fixed effects of points:", "Fixed effects of home_win:", "groups: team, 60");
    }

    @Test
    void outputIgnoresTheLocale() {
        String usual = Run.of("rank", Run.GAMES).out();
        Locale before = Locale.getDefault();
        try {
            for (String tag : List.of("tr-TR", "ar-EG")) {
                Locale.setDefault(Locale.forLanguageTag(tag));
                assertThat(Run.of("rank", Run.GAMES, "--wins", "PROBIT").out()).isEqualTo(usual);
            }
        } finally {
            Locale.setDefault(before);
        }
    }

    @Test
    void flagsOverrideTheModelFile(@TempDir Path folder) throws IOException {
        Files.copy(Path.of(Run.SCORES), folder.resolve("scores.csv"));
        Path model = Files.writeString(folder.resolve("model.toml"), """
            method = "agq"
            points = 9
            [[response]]
            data = "scores.csv"
            formula = "points ~ site + (1 | offense)"
            family = "probit"
            levels = { site = ["home", "away", "neutral"] }
            """);
        JsonNode json = Run.of(
                        "fit",
                        model.toString(),
                        "--method",
                        "laplace",
                        "--family",
                        "poisson",
                        "--levels",
                        "site=neutral,home,away",
                        "--json")
                .json();
        assertThat(json.at("/method").asText()).isEqualTo("laplace");
        assertThat(json.at("/families/points").asText()).isEqualTo("poisson");
        assertThat(json.get("fixed").findValuesAsText("name")).containsExactly("(Intercept)", "sitehome", "siteaway");
    }

    @Test
    void effectsGoToAFile(@TempDir Path folder) {
        Path file = folder.resolve("effects.csv");
        assertThat(Run.of(Run.scores(CROSSED, "--effects", file.toString())).code())
                .isZero();
        Table table = Table.read(file);
        Effects last = throughTheApi().effects().get(1);
        assertThat(table.rows()).isEqualTo(120);
        assertThat(table.column("level").text(61))
                .isEqualTo(last.group().levels().get(1));
        assertThat(table.numbers("estimate")[61]).isCloseTo(last.values().get(1, 0), within(1e-8));
        assertThat(table.numbers("se")[61]).isCloseTo(last.standardErrors().get(1, 0), within(1e-8));
        assertThat(table.numbers("conditional_sd")[61])
                .isCloseTo(last.conditionalDeviations().get(1, 0), within(1e-8));
    }

    @Test
    void effectsNeverReplaceTheData(@TempDir Path folder) throws IOException {
        Path data = Files.copy(Path.of(Run.SCORES), folder.resolve("scores.csv"));
        Run.of("fit", data.toString(), CROSSED, "--family", "poisson", "--effects", data.toString())
                .isRefusal("overwrite");
        assertThat(data).hasSameBinaryContentAs(Path.of(Run.SCORES));
    }

    @Test
    void unconvergedEstimatesArePrintedAndFlagged() {
        Run run = Run.of(Run.scores(CROSSED, "--max-iterations", "1", "--solver", "em"));
        assertThat(run.code()).isEqualTo(3);
        assertThat(run.out()).contains("NOT CONVERGED", "(Intercept)");
        assertThat(run.err()).startsWith("Warning: ");
    }

    @Test
    void singularFitIsAResult(@TempDir Path folder) throws IOException {
        Path data = Files.writeString(folder.resolve("same.csv"), "y,g\n1,a\n3,a\n1,b\n3,b\n1,c\n3,c\n");
        Run run = Run.of("fit", data.toString(), "y ~ (1 | g)", "--family", "poisson");
        assertThat(run.code()).isZero();
        assertThat(run.out()).contains("rank 0 of 1").doesNotContain("NaN");
        assertThat(run.err()).startsWith("Warning: ").containsIgnoringCase("singular");
    }

    @Test
    void progressIsForTerminalsAndIsErased() {
        Run run = Run.in(true, () -> Run.ENGINE, Run.scores(CROSSED));
        assertThat(run.err()).contains("logLik").endsWith("\r\033[K").doesNotContain("\n");
        assertThat(Run.of(Run.scores(CROSSED, "--trace")).err())
                .contains("step 0", "step 1")
                .doesNotContain("\r\033");
    }

    @Test
    void badArgumentsAreNamed() {
        Run.of("fit", Run.SCORES).isRefusal("formula", ".toml");
        Run.of("fit", "absent.csv", "y ~ x").isRefusal("absent.csv");
        Run.of("fit", Run.SCORES, "points", "~", "site").isRefusal("'~'", "quotes");
        Run.of("fit", Run.LEAGUE, "y ~ x").isRefusal("model file");
        Run.of("fit", Run.LEAGUE, "--family", "probit").isRefusal("--family", "one response");
        Run.of(Run.scores(CROSSED, "--metod", "fe")).isRefusal("--metod", "--method");
        Run.of(Run.scores(CROSSED, "--method", "laplase")).isRefusal("laplase", "laplace");
        Run.of(Run.scores(CROSSED, "--ml", "--reml")).isRefusal("--ml", "--reml");
        Run.of(Run.scores(CROSSED, "--threads", "0")).isRefusal("threads");
        Run.of(Run.scores(CROSSED, "--points", "many")).isRefusal("--points", "many");
        Run.of(Run.scores(CROSSED, "--points", "5")).isRefusal("points");
        Run.of(Run.scores(CROSSED, "--solver", "fast")).isRefusal("fast", "auto, em");
        Run.of(Run.scores(CROSSED, "--levels", "site")).isRefusal("--levels");
        Run.of(Run.scores(CROSSED, "--factor", "site,ofense")).isRefusal("ofense", "offense");
        Run.of(Run.scores(CROSSED, "--effects", "absent/effects.csv")).isRefusal("does not exist");
    }
}
