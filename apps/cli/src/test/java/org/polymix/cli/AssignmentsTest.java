package org.polymix.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.polymix.files.options.Option;
import picocli.CommandLine;
import picocli.CommandLine.Model.OptionSpec;

class AssignmentsTest {
    private static final String SLEEP = Run.EXAMPLES + "/data/sleepstudy.csv";

    private static boolean isOn(Action action, String name) {
        return action.values.flag(Option.named(name, action.options()));
    }

    private static Run sleep(String flags) {
        return Run.of(Stream.concat(
                        Stream.of("fit", SLEEP, "Reaction ~ Days + (Days | Subject)", "--json"),
                        Stream.of(flags.split(" ", -1)))
                .toArray(String[]::new));
    }

    /** The log-likelihoods are lme4's. */
    @ParameterizedTest
    @CsvSource({
        "--reml=false, -875.9697",
        "--ml=true --reml=false, -875.9697",
        "--ml=false, -871.8141",
        "--reml=true --method=ecme, -871.8141",
        "--ml= --method= --weights=false --help=false, -871.8141"
    })
    void denyingOneCriterionChoosesTheOther(String flags, double logLik) throws IOException {
        assertThat(sleep(flags).json().get("logLik").asDouble()).isBetween(logLik - 1e-4, logLik + 1e-4);
    }

    @ParameterizedTest
    @CsvSource({
        "--ml=false --reml=false, cannot both be false",
        "--ml=true --reml, exclude each other",
        "--json=false, --json is given as both true and false",
        "--method=ecme --method=fe, --method is given as both ecme and fe",
        "--unheard=false, Unknown option --unheard.",
        "--unheard=, Unknown option --unheard.",
        "--method=true, --method takes a value",
        "--r2=0, --r2 is true or false"
    })
    void whatCannotBeUsedIsRefused(String flags, String words) {
        sleep(flags).isRefusal(words);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "fit",
                "rank",
                "vam",
                "summary",
                "predict",
                "means",
                "anova",
                "simulate",
                "bootstrap",
                "compare",
                "study",
                "plugins"
            })
    void everyFlagTakesBothValues(String command) {
        for (boolean value : List.of(true, false)) {
            CommandLine line = Commands.named(command);
            List<OptionSpec> flags = line.getCommandSpec().options().stream()
                    .filter(option -> option.typeInfo().isBoolean() && !option.usageHelp())
                    .toList();
            // Asking for help excuses the required arguments.
            Stream<String> args = flags.stream().map(flag -> flag.longestName() + "=" + value);
            line.parseArgs(Assignments.spell(
                    line, Stream.concat(args, Stream.of("--help")).toList()));
            assertThat(flags)
                    .isNotEmpty()
                    .allSatisfy(flag -> assertThat(flag.<Boolean>getValue()).isEqualTo(value));
        }
    }

    @Test
    void aNegativeFlagHasAnOpposite() {
        assertThat(isOn(Commands.parse("predict", "a", "b", "--se=false"), "no-se"))
                .isTrue();
        assertThat(isOn(Commands.parse("predict", "a", "b", "--se"), "no-se")).isFalse();
        assertThat(isOn(Commands.parse("rank", "a", "--home-advantage=false"), "no-home-advantage"))
                .isTrue();
        Run.of("predict", "a", "b", "--se", "--no-se").isRefusal("both false and true");
    }

    @Test
    void aFalseFlagOverridesAModelFile(@TempDir Path folder) throws IOException {
        Files.writeString(folder.resolve("counts.csv"), "y,g\n1,a\n2,a\n4,b\n6,b\n9,c\n12,c\n");
        Path model = Files.writeString(folder.resolve("model.toml"), """
            r2 = true
            checks = true
            [[response]]
            data = "counts.csv"
            formula = "y ~ (1 | g)"
            family = "poisson"
            truncated = true
            """);
        JsonNode stated =
                Run.of("fit", model.toString(), "--json", "--truncated=false").json();
        assertThat(stated.at("/modifiers/y")).isEmpty();
        assertThat(stated.get("explained")).isNotEmpty();
        assertThat(stated.get("checks")).isNotEmpty();
        JsonNode denied = Run.of("fit", model.toString(), "--json", "--r2=false", "--checks=false")
                .json();
        assertThat(denied.at("/modifiers/y")).isNotEmpty();
        assertThat(denied.get("explained")).isEmpty();
        assertThat(denied.get("checks")).isEmpty();
    }
}
