package org.polymix.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;

/** Each row of hints.csv is a command, the hint that it must give, and the edit that follows the hint. */
class HintsTest {
    private static final Pattern WORD = Pattern.compile("'([^']*)'|\"([^\"]*)\"|(\\S+)");
    private static final Pattern FLAG = Pattern.compile("--[a-z][a-z-]*");

    @TempDir
    static Path folder;

    @BeforeAll
    static void writeInputs() throws IOException {
        Random random = new Random(1);
        StringBuilder rows = new StringBuilder("y,x,g,t,id,same,win,k,grade,typo,my typo,a b,when,day,share,n\n");
        StringBuilder commas = new StringBuilder("y,g\n");
        for (int row = 0; row < 120; row++) {
            double y = random.nextGaussian() + row / 6 % 3;
            String typo = row < 2 ? "l" : Integer.toString(row % 3);
            rows.append(String.join(
                            ",",
                            Double.toString(y),
                            Double.toString(random.nextGaussian()),
                            "g" + row / 6,
                            Integer.toString(row % 6),
                            "r" + row,
                            "one",
                            y > 1 ? "1" : "0",
                            Integer.toString(random.nextInt(4)),
                            List.of("high", "low", "mid").get(random.nextInt(3)),
                            typo,
                            typo,
                            Integer.toString(row % 7),
                            List.of("spring", "summer", "autumn", "winter", "later", "last")
                                    .get(row % 6),
                            "0" + (1 + row % 6) + "/01/2020",
                            Double.toString(random.nextInt(5) / 4.0),
                            "4"))
                    .append('\n');
            commas.append("\"1," + (101 + random.nextInt(800)) + "\",g" + row / 6 + "\n");
        }
        write("d.csv", rows.toString());
        write("comma.csv", commas.toString());
        write("two.csv", "y;x,u\n1;a,b\n2;c,d\n4;e,f\n");
        String games = Files.readString(Path.of(Run.GAMES));
        write("games.csv", games);
        write("hosts.csv", games.replaceFirst("home,", "H,"));
        write("halves.csv", games.replaceFirst(",27,", ",27.5,"));
        List<String> scores = Files.readAllLines(Path.of(Run.SCORES).resolveSibling("../cohort/scores.csv"));
        StringBuilder cohort = new StringBuilder(scores.get(0) + ",typo\n");
        for (int row = 1; row < scores.size(); row++) {
            cohort.append(scores.get(row) + "," + (row < 3 ? "l" : row % 3) + "\n");
        }
        write("cohort.csv", cohort.toString());
        write("years.csv", cohort.toString().replaceFirst(",1,", ",l,"));
        write("pupils.csv", cohort.toString().replaceFirst("student", "who"));
        String typo = "[[response]]\ndata = 'd.csv'\nformula = 'y ~ typo + (1 | g)'\nfamily = 'normal'\n";
        write("typo.toml", typo);
        write("joint.toml", typo.replace("typo", "x") + typo.replace("y ~ typo", "k ~ x"));
        String study = "replicates = 2\nmethods = ['laplace']\n[[response]]\ndata = 'd.csv'\n";
        String counts = study + "formula = 'k ~ typo'\nfamily = 'poisson'\n"
                + "fixed = { '(Intercept)' = 0, typo1 = 0, typo2 = 0, typol = 0 }\n";
        String grades = study + "formula = 'grade ~ x'\nfamily = 'ordinal'\nparameters = [0, 1]\nfixed = { x = 0 }\n";
        write("counts.toml", counts);
        write("counts-2.toml", counts + "factors = [\"typo\"]\n");
        write("grades.toml", grades);
        write("grades-2.toml", grades + "levels = { \"grade\" = [\"high\", \"low\", \"mid\"] }\n");
        write("new.csv", "t,g\n9,g1\n");
        write("gone.csv", rows.toString());
        saveFits();
    }

    private static void saveFits() throws IOException {
        for (String command : List.of(
                "fit @d.csv 'y ~ x + (1 | g)' --save @reml.json",
                "fit @d.csv 'y ~ 1 + (1 | g)' --save @reml0.json",
                "fit @d.csv 'y ~ x + (1 | g)' --ml --save @ml.json",
                "fit @d.csv 'y ~ 1 + (1 | g)' --ml --save @ml0.json",
                "fit @d.csv 'win ~ x + (1 | g)' --family logit --method pql --save @pql.json",
                "fit @d.csv 'win ~ x + (1 | g)' --family logit --method agq --save @agq.json",
                "fit @d.csv 'win ~ x + (1 | g)' --family logit --save @laplace.json",
                "fit @d.csv 'win ~ 1 + (1 | g)' --family logit --save @laplace0.json",
                "fit @comma.csv 'y ~ 1' --decimal comma --save @comma.json",
                "fit @d.csv 'y ~ cs(0 + factor(t) | g)' --save @diag.json",
                "fit @gone.csv 'y ~ x' --save @gone.json",
                "rank @games.csv --scores none --save @rank.json",
                "vam @cohort.csv --persistence zp --save @vam.json")) {
            Run run = run(command);
            assertThat(run.code()).as(run.err()).isZero();
        }
        Files.delete(folder.resolve("gone.csv"));
    }

    /** An edit is added to the command, or is {@code old => new}. An empty one adds the hint itself. */
    @ParameterizedTest(name = "{0}")
    @CsvFileSource(resources = "/hints.csv", delimiter = '¦', quoteCharacter = '¬', numLinesToSkip = 1)
    void aHintWorksWhenFollowed(String command, String hint, String edit) {
        Run first = run(command);
        assertThat(first.err()).contains(hint);
        String help = Run.of(command.replaceFirst(" .*", ""), "--help").out();
        String own = first.err().replaceAll("--\\w+,? in fit.*|Fit both with --ml|output of --json|option --\\w+", "");
        FLAG.matcher(own).results().forEach(flag -> assertThat(help).contains(flag.group()));
        String[] parts = edit == null ? new String[] {hint} : edit.split(" *=> *", -1);
        Run second = run(parts.length == 1 ? command + " " + parts[0] : command.replace(parts[0], parts[1]));
        assertThat(second.code()).as(second.err()).isZero();
        assertThat(second.err()).doesNotContain(hint);
    }

    private static Run run(String command) {
        return Run.of(WORD.matcher(command)
                .results()
                .map(word -> word.group(3) != null
                        ? word.group()
                        : word.group().substring(1, word.group().length() - 1))
                .map(word ->
                        word.startsWith("@") ? folder.resolve(word.substring(1)).toString() : word)
                .toArray(String[]::new));
    }

    private static void write(String name, String text) throws IOException {
        Files.writeString(folder.resolve(name), text);
    }
}
