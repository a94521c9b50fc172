package org.polymix.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Labels that are equal as numbers. The reference has a letter before each, so that none is a number. */
class NumberLabelsTest {
    private static final List<String> PLOTS = List.of("1.1", "1.10", "01", "1", "1e3", "1000", "2.50", "7");
    private static final int ROWS = 96;

    @TempDir
    static Path folder;

    private static Scratch files;

    @BeforeAll
    static void writeTables() throws IOException {
        files = new Scratch(folder);
        for (String mark : List.of("", "p", "'")) {
            Random random = new Random(1);
            files.write(
                    "plots" + mark.replace("'", "t") + ".csv",
                    "y,plot,left,right,t,ratio",
                    ROWS,
                    row -> String.join(
                            ",",
                            Double.toString(row % 8 * 7 % 5 + row % 4 + random.nextGaussian()),
                            mark + PLOTS.get(row % 8),
                            mark + List.of("1.1", "2", "3", "4").get(row % 4),
                            mark + List.of("1.10", "2", "3").get(row % 3),
                            Integer.toString(row / 8),
                            row % 2 == 0 ? "1.5" : row % 3 == 0 ? "1.50" : "2"));
        }
        files.workbook("plots.xlsx", "plotst.csv");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '#',
            value = {
                "y ~ (1 | plot) # ; --factor; plot",
                "y ~ plot # ; --factor; plot",
                "y ~ factor(plot) #",
                "y ~ (1 | interaction(plot, t > 5)) #",
                "y ~ (1 | plot:left) # ; --factor; plot",
                "y ~ (1 | left - right) # ; --factor; left",
                "y ~ (1 | mm(left, right)) # ; --factor; left,right",
                "y ~ (1 | id | left) + (1 | id | right) # ; --factor; right",
                "y ~ 1; --residual; ar1(t | plot) # ; --levels; plot=7,1.10,1.1,1,01,1000,1e3,2.50"
            })
    void declaredOrTypedAsTextTheyStayApart(String model, String flags) throws IOException {
        String reference = "fit; @plotsp.csv; " + model;
        JsonNode declared = files.agree("fit; @plots.csv; " + model + (flags == null ? "" : flags), reference);
        assertThat(declared.get("warnings").toString()).doesNotContain("as numbers");
        files.agree("fit; @plots.xlsx; " + model, reference);
    }

    @Test
    void undeclaredTheyMergeWithAWarning() throws IOException {
        assertThat(files.fit("fit; @plots.csv; y ~ (1 | plot)").get("warnings").toString())
                .contains("'1.1' and '1.10'", "--factor plot");
        assertThat(files.fit("fit; @plots.csv; y ~ (1 | left - right)")
                        .get("warnings")
                        .toString())
                .contains("'1.1' and '1.10'", "--factor left");
        files.run("fit; @plots.csv; y ~ 1; --residual; ar1(t | plot)").isRefusal("again", "'1.10'", "--factor plot");
        assertThat(files.fit("fit; @plots.csv; y ~ ratio").get("warnings")).isEmpty();
    }

    @Test
    void aPredictionFindsTheLabelAsItIsWritten() throws IOException {
        files.write("new.csv", "plot\n1.10\n2.50\n");
        files.write("newp.csv", "plot\np1.10\np2.50\n");
        files.fit("fit; @plotsp.csv; y ~ (1 | plot); --save; @reference.json");
        double[] expected = files.predict("@reference.json; @newp.csv");
        for (String data : List.of("@plots.csv; y ~ (1 | plot); --factor; plot", "@plots.xlsx; y ~ (1 | plot)")) {
            files.fit("fit; " + data + "; --save; @fit.json");
            assertThat(files.predict("@fit.json; @new.csv")).containsExactly(expected, within(1e-6));
            assertThat(files.run("summary; @fit.json").code()).isZero();
        }
    }

    @Test
    void aNewTwinOfAFittedLabelIsANewLevel() throws IOException {
        files.fit("fit; @plots.csv; y ~ (1 | left); --factor; left; --save; @left.json");
        files.write("twins.csv", "left\n1.1\n1.10\n99\n2.0\n2.0\n");
        files.write("plain.csv", "left\n1.1\n99\n99\n2\n2\n");
        assertThat(files.predict("@left.json; @twins.csv")).containsExactly(files.predict("@left.json; @plain.csv"));
    }

    @Test
    void meansKeepThemApart() throws IOException {
        String means = "; y ~ factor(plot); --means; plot";
        List<List<Double>> found = new ArrayList<>();
        for (String table : List.of("@plots.csv", "@plotsp.csv")) {
            found.add(files.fit("fit; " + table + means).get("means").findValues("estimate").stream()
                    .map(mean -> Math.rint(1e6 * mean.asDouble()))
                    .toList());
        }
        assertThat(found.get(0)).hasSize(8).containsExactlyInAnyOrderElementsOf(found.get(1));
    }

    @Test
    void wholeNumbersThatWereWrittenAsDecimalsStillMatch() throws IOException {
        for (String end : List.of("", ".0")) {
            Random random = new Random(2);
            files.write(
                    "members" + end + ".csv",
                    "y,a,b",
                    ROWS,
                    row -> row % 5 + random.nextGaussian() + "," + row % 5 + "," + row % 7 + end);
        }
        String model = ".csv; y ~ (1 | mm(a, b)); --factor; a,b";
        files.agree("fit; @members.0" + model, "fit; @members" + model);
    }

    @Test
    void aFurtherTableKeepsThemApartToo() throws IOException {
        for (String mark : List.of("", "p")) {
            files.write(
                    "map" + mark + ".csv",
                    "from,to",
                    8,
                    row -> mark + PLOTS.get(row) + "," + mark + PLOTS.get((row + 1) % 8));
            files.write(
                    "ped" + mark + ".csv",
                    "animal,sire,dam\n#1.1,,\n#1.10,,\n#2,#1.10,\n#3,#1.10,\n#4,#1.1,\n".replace("#", mark));
        }
        String map = "; y ~ (1 | car(plot, map)); --with; map=@map";
        files.agree("fit; @plots.csv" + map + ".csv; --factor; plot", "fit; @plotsp.csv" + map + "p.csv");
        files.run("fit; @plots.csv" + map + ".csv").isRefusal("'1.10'", "--factor plot");
        String herd = "; y ~ (1 | pedigree(left, ped)); --with; ped=@ped";
        files.agree("fit; @plots.csv" + herd + ".csv; --factor; left", "fit; @plotsp.csv" + herd + "p.csv");
        assertThat(files.fit("fit; @plots.csv" + herd + ".csv").get("warnings").toString())
                .contains("'1.10'", "--factor left");
    }

    @Test
    void teamsTeachersAndStudentsAreNames() throws IOException {
        for (String mark : List.of("", "p")) {
            Random random = new Random(3);
            files.write("games" + mark + ".csv", "home,away,home_score,away_score", 56, row -> {
                int away = (row % 8 + 1 + row / 8) % 8;
                return mark + PLOTS.get(row % 8) + "," + mark + PLOTS.get(away) + ","
                        + (random.nextInt(9) + row % 8 * 3) + "," + (random.nextInt(9) + away * 3);
            });
            files.write("scores" + mark + ".csv", "student,year,teacher,y", ROWS, row -> {
                int teacher = random.nextInt(8);
                return mark + "1." + (row / 2 + 1) + "," + row % 2 + "," + mark + PLOTS.get(teacher) + ","
                        + (teacher + random.nextGaussian());
            });
        }
        for (String command : List.of("rank; --wins; none; @games", "vam; --persistence; zp; @scores")) {
            JsonNode fit = files.agree(command + ".csv; --save; @own.json", command + "p.csv; --save; @other.json");
            assertThat(fit.get("warnings").toString()).contains("'1.1' and '1.10'", "taken as different");
            String table = command.substring(command.indexOf('@'));
            assertThat(files.predict("@own.json; " + table + ".csv"))
                    .containsExactly(files.predict("@other.json; " + table + "p.csv"), within(1e-3));
            assertThat(files.run("summary; @own.json").code()).isZero();
        }
    }
}
