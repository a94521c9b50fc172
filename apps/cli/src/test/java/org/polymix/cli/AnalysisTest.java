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
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.polymix.inference.MeansOptions;

/** The flags and keys that ask for adjusted errors, tests, means and checks. */
class AnalysisTest {
    private static final String SLEEP = Run.EXAMPLES + "/data/sleepstudy.csv";
    private static final String SLOPES = "Reaction ~ Days + (Days | Subject)";

    @TempDir
    Path folder;

    private static Run sleep(String... flags) {
        return Run.of(
                Stream.concat(Stream.of("fit", SLEEP, SLOPES), Stream.of(flags)).toArray(String[]::new));
    }

    private static Run herds(String... flags) {
        Stream<String> model = Stream.of(
                "fit",
                Run.EXAMPLES + "/data/cbpp.csv",
                "cbind(incidence, size - incidence) ~ period + (1 | herd)",
                "--family",
                "logit",
                "--factor",
                "period");
        return Run.of(Stream.concat(model, Stream.of(flags)).toArray(String[]::new));
    }

    private String modelFile(String... keys) throws IOException {
        Files.write(folder.resolve("sleep.csv"), Files.readAllBytes(Path.of(SLEEP)));
        return Files.writeString(
                        folder.resolve("model.toml"),
                        String.join("\n", keys) + "\n[[response]]\ndata = 'sleep.csv'\nfamily = 'normal'\nformula = '"
                                + SLOPES + "'\n")
                .toString();
    }

    @Test
    void nothingIsShownUnlessAskedFor() throws IOException {
        Run run = herds();
        assertThat(run.out()).doesNotContain("Errors:", "Tests of", "Marginal", "R2", "Checks");
        assertThat(run.err()).isEmpty();
        JsonNode json = herds("--json").json();
        assertThat(List.of("anova", "means", "pairs", "explained", "checks"))
                .allMatch(key -> json.get(key).isArray() && json.get(key).isEmpty());
        assertThat(json.at("/errors/kind").asText()).isEqualTo("model");
    }

    @Test
    void aSandwichNamesItsCluster() throws IOException {
        JsonNode json = sleep("--sandwich", "cr0", "--r2", "--json").json();
        // From clubSandwich and performance.
        assertThat(json.at("/fixed/1/se").asDouble()).isCloseTo(1.502237, within(1e-5));
        assertThat(json.at("/explained/0/estimate").asDouble()).isCloseTo(0.27865, within(1e-4));
        assertThat(json.at("/errors/clusters").asInt()).isEqualTo(18);
        assertThat(sleep("--sandwich", "cr2", "--r2").out())
                .contains("(cr2), over the 18 levels of Subject", "R2 conditional");
    }

    @Test
    void termsHaveFForALinearModelAndChiSquaredForOthers() throws IOException {
        // From lmerTest and car.
        JsonNode linear =
                sleep("--df", "kenward-roger", "--anova", "3", "--json").json().at("/anova/0");
        assertThat(linear.get("f").asDouble()).isCloseTo(45.853, within(0.01));
        assertThat(linear.get("denominatorDf").asDouble()).isCloseTo(17, within(0.01));
        JsonNode binary = herds("--anova", "2", "--json").json().at("/anova/0");
        assertThat(binary.get("f").isNull()).isTrue();
        assertThat(binary.get("df").asInt()).isEqualTo(3);
    }

    @Test
    void aSavedFitGivesTheMeansOfTheFit() throws IOException {
        String saved = folder.resolve("fit.json").toString();
        JsonNode fit = herds(
                        "--means",
                        "period",
                        "--scale",
                        "response",
                        "--control",
                        "1",
                        "--adjust",
                        "none",
                        "--save",
                        saved,
                        "--json")
                .json();
        // From emmeans.
        assertThat(fit.at("/means/1/at/period").asText()).isEqualTo("2");
        assertThat(fit.at("/means/1/estimate").asDouble()).isCloseTo(0.0839, within(1e-4));
        assertThat(fit.at("/pairs")).hasSize(3);
        assertThat(fit.at("/pairs/0/estimate").asDouble()).isCloseTo(0.371, within(1e-3));
        assertThat(fit.at("/pairs/0/p").asDouble()).isCloseTo(0.0011, within(2e-4));
        JsonNode later = Run.of(
                        "means", saved, "period", "--scale", "response", "--control", "1", "--adjust", "none", "--json")
                .json();
        assertThat(later.get("means")).isEqualTo(fit.get("means"));
        assertThat(later.get("pairs")).isEqualTo(fit.get("pairs"));
        Run.of("means", saved).isRefusal("Name the means");
        Run.of("means", saved, "perod").isRefusal("perod", "period");
    }

    @Test
    void aFlagOverridesTheModelFile() throws IOException {
        String file = modelFile(
                "df = 'kenward-roger'",
                "anova = 3",
                "r2 = true",
                "means = ['Days']",
                "at = { Days = [0, 9] }",
                "adjust = 'holm'",
                "control = 0",
                "scale = 'link'");
        JsonNode stated = Run.of("fit", file, "--method", "ecme", "--json").json();
        assertThat(stated.at("/errors/kind").asText()).isEqualTo("kenward-roger");
        assertThat(stated.at("/explained")).hasSize(3);
        assertThat(stated.at("/anova/0/type").asInt()).isEqualTo(3);
        // From emmeans.
        assertThat(stated.at("/means/1/se").asDouble()).isCloseTo(14.63, within(0.01));
        JsonNode flagged = Run.of("fit", file, "--df", "satterthwaite", "--anova", "2", "--at", "Days=0,1,2", "--json")
                .json();
        assertThat(flagged.at("/errors/kind").asText()).isEqualTo("model");
        assertThat(flagged.at("/anova/0/type").asInt()).isEqualTo(2);
        assertThat(flagged.at("/means")).hasSize(3);
        assertThat(Run.of("compare", file, "--methods", "ecme", "--json")
                        .json()
                        .at("/fits/0/errors/kind")
                        .asText())
                .isEqualTo("kenward-roger");
    }

    @Test
    void theModelFileTakesEveryAdjustmentThatTheFlagDoes() throws IOException {
        for (MeansOptions.Multiplicity each : MeansOptions.Multiplicity.values()) {
            String name = each.name().toLowerCase(Locale.ROOT);
            String means = "means = 'Days'\nat = { Days = [0, 1, 2] }\ncontrol = 0";
            Run flagged = Run.of("fit", modelFile(means), "--adjust", name, "--json");
            Run stated = Run.of("fit", modelFile(means, "adjust = '" + name + "'"), "--json");
            assertThat(stated.json().at("/pairs"))
                    .hasSize(2)
                    .isEqualTo(flagged.json().at("/pairs"));
        }
    }

    @Test
    void badValuesAreRefusedBeforeTheFit() throws IOException {
        sleep("--df", "kenward-roger", "--sandwich", "cr2").isRefusal("exclude each other");
        sleep("--df", "kr").isRefusal("kenward-roger");
        sleep("--anova", "1").isRefusal("2, 3");
        sleep("--means", "Days |").isRefusal("Days |");
        sleep("--means", "Dyas").isRefusal("Dyas", "Days");
        sleep("--means", "Days", "--at", "Days=1,x").isRefusal("Days=1,x");
        sleep("--means", "Days", "--adjust", "sidak").isRefusal("holm");
        sleep("--control", "0").isRefusal("--means");
        sleep("--draws", "10").isRefusal("draws");
        Run.of("fit", modelFile("anova = 4")).isRefusal("model.toml", "2, 3");
        Run.of("fit", modelFile("seed = 1.5")).isRefusal("model.toml", "whole number");
        Run.of("fit", modelFile("df = 'kenward-roger'", "sandwich = 'cr0'"))
                .isRefusal("model.toml", "exclude each other");
    }

    @Test
    void aRefusedTableCostsNeitherTheFitNorTheOtherTables() throws IOException {
        Path saved = folder.resolve("fit.json");
        Path page = folder.resolve("fit.html");
        Run run = herds(
                "--contrast",
                "perod2",
                "--anova",
                "2",
                "--means",
                "period",
                "--checks",
                "--save",
                saved.toString(),
                "--report",
                page.toString());
        assertThat(run.code()).isEqualTo(2);
        assertThat(run.err()).contains("perod2");
        assertThat(saved).exists();
        assertThat(List.of(run.out(), Files.readString(page)))
                .allSatisfy(
                        text -> assertThat(text).contains("Tests of type II", "Marginal means of period", "Checks"));
    }

    @Test
    void overdispersionGetsANoteUnaskedAndTheSeedFixesTheChecks() throws IOException {
        Random random = new Random(3);
        Path data = Files.writeString(
                folder.resolve("counts.csv"),
                IntStream.range(0, 300)
                        .mapToObj(row -> Math.round(Math.exp(2 + random.nextGaussian())) + "," + row % 10)
                        .collect(Collectors.joining("\n", "y,g\n", "\n")));
        Function<String, Run> fit = flag -> Run.of("fit", data.toString(), "y ~ (1 | g)", "--family", "poisson", flag);
        assertThat(fit.apply("--ml").out())
                .contains("Note: 'y' is overdispersed", "negative-binomial")
                .doesNotContain("Checks:");
        assertThat(fit.apply("--json").json().get("notes").toString()).contains("overdispersed");
        JsonNode first = herds("--checks", "--seed", "2", "--json").json().get("checks");
        assertThat(first)
                .hasSize(2)
                .isEqualTo(herds("--checks", "--seed", "2", "--json").json().get("checks"))
                .isNotEqualTo(herds("--checks", "--json").json().get("checks"));
    }
}
