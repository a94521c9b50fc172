package org.polymix.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The commands that follow a fit by the method exact, on binary triples, where Laplace's variance is far too small. */
class ExactCommandsTest {
    private static final String FORMULA = "y ~ x + (1 | g)";

    @TempDir
    static Path folder;

    private static String data;
    private static JsonNode exact;
    private static JsonNode quadrature;

    @BeforeAll
    static void fit() throws IOException {
        Random random = new Random(1);
        StringBuilder text = new StringBuilder("g,x,y\n");
        for (int g = 0; g < 60; g++) {
            double effect = 2 * random.nextGaussian();
            for (int x = -1; x <= 1; x++) {
                int y = random.nextDouble() < 1 / (1 + Math.exp(-effect - 0.6 * x)) ? 1 : 0;
                text.append(g + "," + x + "," + y + "\n");
            }
        }
        data = Files.writeString(folder.resolve("triples.csv"), text).toString();
        exact = run(
                        "fit",
                        FORMULA,
                        "--method",
                        "exact",
                        "--profile",
                        "--json",
                        "--save",
                        file("exact"),
                        "--report",
                        folder.resolve("exact.html").toString())
                .json();
        quadrature = run("fit", FORMULA, "--method", "agq", "--points", "31", "--profile", "--json")
                .json();
    }

    private static String file(String name) {
        return folder.resolve(name + ".json").toString();
    }

    private static Run run(String command, String formula, String... flags) {
        Run run = Run.of(Stream.concat(Stream.of(command, data, formula, "--family", "logit"), Stream.of(flags))
                .toArray(String[]::new));
        assertThat(run.code()).as(run.err()).isZero();
        return run;
    }

    @Test
    void theReportStatesTheMonteCarloErrors() throws IOException {
        assertThat(Files.readString(folder.resolve("exact.html")))
                .containsPattern("Log-likelihood \\S+ \\(Monte Carlo error 0\\.0\\d\\d\\)")
                .contains("Monte Carlo errors", "% of Std. Error");
    }

    @Test
    void profilesAreNearThoseOfQuadrature() {

        assertThat(quadrature.get("profile")).hasSize(3);
        for (int j = 0; j < 3; j++) {
            JsonNode truth = quadrature.get("profile").get(j);
            for (String side : List.of("lower", "upper")) {
                assertThat(exact.get("profile").get(j).get(side).asDouble())
                        .isCloseTo(
                                truth.get(side).asDouble(),
                                within(0.1 * truth.get("se").asDouble()));
            }
        }
    }

    /** The posterior mean of a group's effect is integrated on a grid. Its mode is up to a quarter away. */
    @Test
    void aSavedFitPredictsByThePosteriorMeans() throws IOException {
        List<String> rows = Files.readAllLines(Path.of(data));
        List<String> lines = Run.of("predict", file("exact"), data, "--scale", "link", "--level", "0.95")
                .out()
                .lines()
                .toList();
        assertThat(lines).hasSameSizeAs(rows);
        double intercept = exact.at("/fixed/0/estimate").asDouble();
        double slope = exact.at("/fixed/1/estimate").asDouble();
        double deviation = Math.sqrt(exact.at("/random/0/covariance/0/0").asDouble());
        for (int middle = 2; middle < rows.size(); middle += 3) {
            double[] sums = new double[3];
            for (int k = -60; k <= 60; k++) {
                double eta = intercept + deviation * k / 10;
                double mass = Math.exp(-k * k / 200.0);
                for (int x = -1; x <= 1; x++) {
                    mass /= 1 + Math.exp((rows.get(middle + x).endsWith("1") ? -1 : 1) * (eta + slope * x));
                }
                sums[0] += mass;
                sums[1] += mass * eta;
                sums[2] += mass * eta * eta;
            }
            double mean = sums[1] / sums[0];
            double spread = Math.sqrt(sums[2] / sums[0] - mean * mean);
            String[] cells = lines.get(middle).split(",", -1);
            assertThat(Double.parseDouble(cells[1])).isCloseTo(mean, within(0.02));
            // The error also holds that of the fixed effects, which adds little.
            assertThat(Double.parseDouble(cells[2]) / spread).isBetween(0.97, 1.03);
        }
    }

    @Test
    void anovaTakesFitsOfDifferentSeedsAndKeepsTheirErrors() throws IOException {
        JsonNode small = run(
                        "fit", "y ~ 1 + (1 | g)", "--method", "exact", "--seed", "2", "--json", "--save", file("small"))
                .json();
        double truth = run("fit", "y ~ 1 + (1 | g)", "--method", "agq", "--points", "31", "--json")
                .json()
                .get("logLik")
                .asDouble();
        double error = 2
                * Math.hypot(
                        small.get("logLikError").asDouble(),
                        exact.get("logLikError").asDouble());
        Run anova = Run.of("anova", file("small"), file("exact"), "--json");
        assertThat(anova.out()).contains(String.format(Locale.ROOT, "Monte Carlo error of %.2f", error));

        assertThat(anova.json().findValues("chiSquared").get(1).asDouble())
                .isCloseTo(2 * (quadrature.get("logLik").asDouble() - truth), within(4 * error));
    }

    @Test
    void theBootstrapRefitsEveryReplicate() throws IOException {
        Run run = Run.of("bootstrap", file("exact"), "-n", "6", "--json");
        assertThat(run.code()).as(run.err()).isZero();
        assertThat(run.json().get("failed").asInt()).isZero();
        assertThat(run.json().at("/intervals/1/replicates").asInt()).isEqualTo(6);
        assertThat(run.json().at("/intervals/1/se").asDouble()
                        / exact.at("/fixed/1/se").asDouble())
                .isBetween(0.3, 2.0);
    }

    @Test
    void compareGivesEachMethodsDistanceInStandardErrors() throws IOException {
        JsonNode fits = run("compare", FORMULA, "--methods", "laplace,exact", "--json")
                .json()
                .get("fits");
        JsonNode variance = exact.at("/random/0/parameters/0");
        double distance = (fits.at("/0/random/0/parameters/0/estimate").asDouble()
                        - variance.get("estimate").asDouble())
                / variance.get("se").asDouble();
        assertThat(distance).isLessThan(-0.3);
        assertThat(fits.at("/0/distances/2/distance").asDouble()).isCloseTo(distance, within(1e-9));
        assertThat(run("compare", FORMULA, "--methods", "laplace,exact").out())
                .contains("Distance from exact")
                .containsPattern(String.format(Locale.ROOT, "var\\S+ +%.2f\\R", distance));
    }
}
