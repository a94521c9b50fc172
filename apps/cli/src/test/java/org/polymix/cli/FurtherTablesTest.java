package org.polymix.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Random;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Further tables as people keep them. The reference is the same table in its plainest form. */
class FurtherTablesTest {
    private static final int LEVELS = 80;
    private static final String MAP = "fit; @data.csv; y ~ (1 | car(g, t)); --with; t=@";
    private static final String HERD = "fit; @data.csv; y ~ (1 | pedigree(g, t)); --with; t=@";

    @TempDir
    static Path folder;

    private static Scratch files;

    @BeforeAll
    static void writeTables() throws IOException {
        files = new Scratch(folder);
        Random random = new Random(1);
        files.write(
                "data.csv",
                "y,g,n",
                3 * LEVELS,
                row -> 2 * Math.sin(row / 3 / 4.0) + random.nextGaussian() + ",G" + row / 3 + "," + row / 3);
        files.write("map.csv", "a,b", LEVELS, FurtherTablesTest::pair);
        files.write("ped.csv", "animal,sire,dam", LEVELS, FurtherTablesTest::animal);
    }

    private static String pair(int row) {
        return "G" + row + ",G" + (row + 1) % LEVELS;
    }

    /** The founders fill more rows than the reader looks at to find the header. */
    private static String animal(int row) {
        return "G" + row + (row < 70 ? ",," : ",G" + row % 3 + ",G" + (row - 10));
    }

    @Test
    void titlesAreSkipped() throws IOException {
        files.write("titled.csv", "Herd book\nSpring\n\nanimal,sire,dam", LEVELS, FurtherTablesTest::animal);
        files.agree(HERD + "titled.csv", HERD + "ped.csv");
        files.workbook("titled.xlsx", "titled.csv");
        files.agree(HERD + "titled.xlsx", HERD + "ped.csv");
    }

    @Test
    void spareColumnsAreLeftAside() throws IOException {
        files.write(
                "wide.csv", "remark,a,b,km", LEVELS, row -> (row == 3 ? "ferry," : ",") + pair(row) + "," + row % 7);
        assertThat(files.agree(MAP + "wide.csv", MAP + "map.csv")
                        .get("warnings")
                        .toString())
                .contains("'km'")
                .doesNotContain("remark");
        files.write(
                "numbered.csv",
                "row,a,b,w",
                2 * LEVELS,
                row -> row + 1 + "," + pair(row % LEVELS).replace("G", "") + ",1");
        files.agree(MAP.replace("(g,", "(n,") + "numbered.csv", MAP + "map.csv");
        files.write("list.csv", "region,left,right", LEVELS, row -> pair(row) + ",G" + (row + 2) % LEVELS);
        files.run(MAP + "list.csv").isRefusal("a row for each pair");
        String matrix = "fit; @data.csv; y ~ (1 | known(factor(n %% 3), t)); --with; t=@";
        files.write("square.csv", "id,0,1,2\n0,1,.5,0\n1,.5,1,.2\n2,0,.2,1\n");
        files.write("oblong.csv", "name,id,0,1,2,mass\nx,0,1,.5,0,7\ny,1,.5,1,.2,8\nz,2,0,.2,1,9\n");
        assertThat(files.agree(matrix + "oblong.csv", matrix + "square.csv")
                        .get("notes")
                        .toString())
                .contains("'name', 'mass'");
    }

    @Test
    void labelsThatLookAlikeAreNamed() throws IOException {
        files.write("case.csv", "a,b", LEVELS, row -> pair(row).replace(",G17", ",g17"));
        assertThat(files.fit(MAP + "case.csv").get("warnings").toString()).contains("'G17' and 'g17'");
        files.write("lower.csv", "animal,sire,dam", LEVELS, row -> animal(row).replace("G17", "g17"));
        files.run(HERD + "lower.csv").isRefusal("'G17'", "which has 'g17'");
    }

    @Test
    void aPedigreeWithoutAHeaderIsRefused() throws IOException {
        files.write("bare.csv", animal(75), 75, FurtherTablesTest::animal);
        files.run(HERD + "bare.csv").isRefusal("in place of a header");
    }

    @Test
    void eachHasItsOwnOptionsForReading() throws IOException {
        files.write("two", "made,today\na,b", LEVELS, FurtherTablesTest::pair);
        files.workbook("book.xlsx", "data.csv", "two");
        files.agree(MAP + "book.xlsx#sheet=two#skip=1", MAP + "map.csv");
        files.write(
                "model.toml",
                "with = { t = { data = 'book.xlsx', sheet = 'two', skip = 1 } }\n[[response]]\n"
                        + "data = 'data.csv'\nformula = 'y ~ (1 | car(g, t))'\nfamily = 'normal'\n");
        files.agree("fit; @model.toml", MAP + "map.csv");
        files.run(MAP + "book.xlsx#shet=2").isRefusal("'shet'", "sheet");
        files.write("ragged.csv", "a,b\nG1,G2\nG2,G3\nG3,G4,G5\nG5,G6\nG6,G7\n");
        files.run(MAP + "ragged.csv").isRefusal("FILE#");
    }
}
