package org.polymix.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.tngtech.archunit.core.domain.JavaField;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.polymix.files.options.Notation;
import org.polymix.files.options.Option;
import org.polymix.tables.Table;

/** What follows from stating each option and each table once. */
class OptionsTest {
    private static final String FIT = "fit; @d.csv; k ~ x + f + (1 | g); --family; poisson";

    @TempDir
    static Path folder;

    private static Scratch files;

    @BeforeAll
    static void writeCounts() throws IOException {
        files = new Scratch(folder);
        Random random = new Random(1);
        files.write(
                "d.csv",
                "k,x,f,g,w",
                120,
                row -> random.nextInt(4) * random.nextInt(3 + row % 8 / 2) + "," + random.nextGaussian() + ","
                        + (1 + row % 3) + ",g" + row % 8 + "," + (1 + row % 2));
    }

    private static JsonNode results(JsonNode json) {
        return ((ObjectNode) json).without("timing");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '#',
            value = {
                "--method; agq; --set; points=5 # method = 'agq'~points = 5 #",
                "--method; pql; --criterion; ml # method = 'pql'~ml = true #",
                "--factor; f; --terms; --contrast; f2 - f3; --level; 0.8 # terms = true~contrast = 'f2 - f3'~level ="
                        + " 0.8 # factors = 'f'",
                "--levels; f=3,1,2; --means; f; --at; x=1 # means = 'f'~at = { x = 1 } # levels = { f = [3, 1, 2] }",
                "--modifier; zero-inflated; --weights; w # # modifier = 'zero-inflated'~weights = 'w'",
                "--max-iterations; 1 # max-iterations = 1 #"
            })
    void aFlagIsAKeyOfAModelFile(String flags, String top, String response) throws IOException {
        files.write(
                "m.toml",
                Objects.toString(top, "").replace('~', '\n')
                        + "\n[[response]]\ndata = 'd.csv'\nformula = 'k ~ x + f + (1 | g)'\nfamily = 'poisson'\n"
                        + Objects.toString(response, "").replace('~', '\n'));
        JsonNode flagged = results(files.fit(FIT + "; " + flags));
        assertThat(results(files.fit("fit; @m.toml"))).isEqualTo(flagged).isNotEqualTo(results(files.fit(FIT)));
    }

    @Test
    void aShorthandIsAModifier() throws IOException {
        files.agree(
                FIT + "; --modifier; truncated; --modifier; zero-inflated; --parameter; zero ~ x; --save; @s.json",
                FIT + "; --truncated; --zero-inflated; x; --save; @t.json");
        assertThat(files.predict("@s.json; @d.csv")).containsExactly(files.predict("@t.json; @d.csv"), within(1e-6));
        assertThat(files.fit("summary; @s.json").at("/family/1").toString())
                .contains("\"name\":\"zero: x\"", "\"predictor\":\"zero\"", "\"term\":\"x\"");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '#',
            value = {
                "fit; @d.csv; k ~ x; --set; point=2 # Did you mean 'points'?",
                "fit; @d.csv; k ~ x; --sheet; 2 # --sheet cannot be used here",
                "fit; @d.csv; k ~ x; --with; ped=@d.csv # No formula names the table 'ped'",
                "fit; @d.csv; k ~ x; --modifier; shifted # Unknown modifier 'shifted'",
                "fit; @d.csv; k ~ x; --points; 3; --set; points=5 # twice for 'points'",
                "compare; @d.csv; k ~ (1 | g); --family; poisson; --methods; laplace,pql; --points; 5 # None of the"
                        + " methods takes the setting 'points'",
                "compare; @d.csv; k ~ (1 | g); --family; poisson; --methods; laplace,fe; --reml # None of the methods"
                        + " takes --reml",
                "compare; @d.csv; k ~ (1 | g); --family; poisson; --methods; laplace --points 3 # does not take the"
                        + " setting 'points'"
            })
    void anOptionThatNothingReadsIsRefused(String command, String words) {
        files.run(command).isRefusal(words);
    }

    @Test
    void everyOptionIsReadSomewhere() {
        List<JavaField> options = new ClassFileImporter()
                .importPackages("org.polymix").stream()
                        .flatMap(type -> type.getFields().stream())
                        .filter(field -> field.getRawType().isEquivalentTo(Option.class))
                        .toList();
        // These three are read through the list of those that stand for a setting.
        Set<String> settings = Set.of("POINTS", "DISPERSION", "DRAWS");
        assertThat(options)
                .hasSizeGreaterThan(70)
                .filteredOn(field -> !settings.contains(field.getName()))
                .allSatisfy(field -> assertThat(field.getAccessesToSelf())
                        .as(field.getFullName())
                        .anyMatch(access ->
                                !access.getOrigin().getName().matches("<clinit>|options|ownOptions|modelOptions")));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '#',
            value = {
                "FLAGS # --ml, --algebra direct or --levels \"my grade=a,b\"",
                "KEYS # 'ml', algebra = \"direct\" or levels = { \"my grade\" = [\"a\", \"b\"] }",
                "R # `ml`, `algebra = \"direct\"` or `levels = list(\"my grade\" = c(\"a\", \"b\"))`",
                "PYTHON # `ml`, `algebra=\"direct\"` or `levels={\"my grade\": [\"a\", \"b\"]}`"
            },
            quoteCharacter = '^')
    void eachFrontEndSpellsAnOptionInItsOwnWay(Notation notation, String expected) {
        String message = "For '{a}', use {ml}, {algebra = direct} or {levels = my grade=a,b}";
        assertThat(notation.spell(message, Commands.options().get("fit"))).isEqualTo("For '{a}', use " + expected);
    }

    @Test
    void theBridgeSpellsAsItsClientAsks() throws IOException {
        try (BridgeClient bridge = new BridgeClient()) {
            BridgeClient.Message message = new BridgeClient.Message("fit", "a", "b", "--max-iterations=0");
            assertThat(bridge.ask(message).remarks()).singleElement().asString().contains("--max-iterations is");
            assertThat(bridge.ask(message.with("notation", "r")).remarks())
                    .singleElement()
                    .asString()
                    .contains("`max_iterations` is");
        }
    }

    @Test
    void aTableHasTheSameNumbersInEveryForm() throws IOException {
        String command = FIT + "; --factor; f; --means; f; --profile; --csv; means=@means.csv; --report; @r.html";
        JsonNode means = files.fit(command).get("means");
        Table csv = Table.read(folder.resolve("means.csv"));
        assertThat(csv.numbers("at.f")).containsExactly(1, 2, 3);
        assertThat(csv.numbers("se"))
                .containsExactly(means.findValues("se").stream()
                        .mapToDouble(JsonNode::asDouble)
                        .toArray());
        List<String> printed = files.run(command).row("2");
        assertThat(Double.parseDouble(printed.get(1))).isCloseTo(csv.numbers("estimate")[1], within(1e-3));
        assertThat(Files.readString(folder.resolve("r.html")))
                .contains("<td>" + printed.get(1) + "</td>", "Profile-likelihood intervals");
        Run unknown = files.run(FIT + "; --csv; fixd=@fixd.csv; --csv; fixed=@fixed.csv");
        assertThat(folder.resolve("fixed.csv")).exists();
        assertThat(unknown.code()).isEqualTo(2);
        assertThat(unknown.err()).contains("Did you mean 'fixed'?");
    }
}
