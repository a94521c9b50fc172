package org.polymix.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.polymix.tables.Table;

class SummaryCommandTest {
    private static final String SLEEP = Path.of(Run.EXAMPLES, "data/sleepstudy.csv")
            .toAbsolutePath()
            .normalize()
            .toString();
    private static final String FORMULA = "Reaction ~ Days + (Days | Subject)";

    @TempDir
    Path folder;

    private String file(String name) {
        return folder.resolve(name).toString();
    }

    @Test
    void aSavedFitGivesTheTablesThatTheFitWouldHave() throws IOException {
        Run fit = Run.of("fit", SLEEP, FORMULA, "--save", file("fit.json"));
        assertThat(Run.of("summary", file("fit.json")).out()).isEqualTo(fit.out());
        JsonNode expected = Run.of("fit", SLEEP, FORMULA, "--json", "--anova", "3", "--fitted", file("first.csv"))
                .json();
        JsonNode found = Run.of("summary", file("fit.json"), "--json", "--anova", "3", "--fitted", file("later.csv"))
                .json();
        for (String key : List.of("fixed", "random", "anova", "intervals", "estimates")) {
            assertThat(found.get(key)).isNotEmpty().isEqualTo(expected.get(key));
        }
        assertThat(folder.resolve("later.csv")).hasSameTextualContentAs(folder.resolve("first.csv"));
        assertThat(found.at("/estimates/values/1")).isEqualTo(found.at("/fixed/1/estimate"));
    }

    @Test
    void theColumnsOfTheFittedValuesCanBeChosen() throws IOException {
        Run.of("fit", SLEEP, FORMULA, "--save", file("fit.json"), "--fitted", file("all.csv"));
        Run.of("summary", file("fit.json"), "--fitted", file("some.csv"), "--fitted-columns", "deviance,fitted");
        List<String> expected = Files.readAllLines(folder.resolve("all.csv")).stream()
                .map(line -> line.split(","))
                .map(cells -> String.join(",", cells[0], cells[1], cells[3], cells[7]))
                .toList();
        assertThat(Files.readAllLines(folder.resolve("some.csv")))
                .startsWith("response,line,fitted,deviance")
                .isEqualTo(expected);
        Run.of("summary", file("fit.json"), "--fitted-columns", "fitted").isRefusal("needs --fitted");
        Run.of("summary", file("fit.json"), "--fitted", file("some.csv"), "--fitted-columns", "devianse")
                .isRefusal("devianse");
    }

    @Test
    void otherDataAreRefusedAndSoIsWritingOverAnInput() throws IOException {
        Run.of("fit", SLEEP, FORMULA, "--save", file("fit.json"));
        Files.write(
                folder.resolve("fewer.csv"), Files.readAllLines(Path.of(SLEEP)).subList(0, 100));
        Run.of("summary", file("fit.json"), file("fewer.csv")).isRefusal("not the data that were fitted");
        Run.of("summary", file("fit.json"), "--summary", file("fit.json")).isRefusal("--summary");
    }

    @Test
    void theSummaryGoesToAFileBesideTheJson() throws IOException {
        Run both = Run.of("fit", SLEEP, FORMULA, "--json", "--summary", file("summary.txt"));
        assertThat(both.json().get("converged").asBoolean()).isTrue();
        assertThat(Files.readString(folder.resolve("summary.txt")))
                .isEqualTo(Run.of("fit", SLEEP, FORMULA).out());
    }

    private Table predict(String... flags) {
        Run.of(Stream.concat(Stream.of("predict", file("fit.json"), SLEEP, "--out", file("out.csv")), Stream.of(flags))
                .toArray(String[]::new));
        return Table.read(folder.resolve("out.csv"));
    }

    @Test
    void predictionsGoWithoutErrorsUnlessLimitsNeedThem() {
        Run.of("fit", SLEEP, FORMULA, "--save", file("fit.json"));
        Table whole = predict();
        Table quick = predict("--no-se");
        assertThat(quick.numbers("prediction")).containsExactly(whole.numbers("prediction"));
        assertThat(Arrays.stream(quick.numbers("se"))).hasSize(180).allMatch(se -> se.isNaN());
        assertThat(predict("--no-se", "--level", "0.9").numbers("se")).containsExactly(whole.numbers("se"));
    }
}
