package org.polymix.tables;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.polymix.files.Numbers;
import org.polymix.files.OutputFile;

class TableTest {
    @TempDir
    Path folder;

    private Table read(String text) throws IOException {
        return Table.read(Files.writeString(folder.resolve("t.csv"), text));
    }

    @Test
    void numbersAreParsedAsTheJdkParsesThem() {
        Random random = new Random(3);
        for (int i = 0; i < 5000; i++) {
            String text = BigDecimal.valueOf(random.nextLong() >> random.nextInt(60), random.nextInt(22))
                    .toString();
            assertThat(Numbers.parse(text)).as(text).isEqualTo(Double.parseDouble(text));
        }
    }

    @Test
    void labelsKeepTheirSpellingWhenAColumnProvesToBeText() throws IOException {
        Column column = read("a,b\n1.50,1\n007,2\nx,3\n").column("a");
        assertThat(IntStream.range(0, 3).mapToObj(column::text)).containsExactly("1.50", "007", "x");
    }

    @Test
    void levelsSortAsNumbersOrIgnoringCase() throws IOException {
        Table table = read("n,t\n10,b\n2,A\n1,C\n");
        assertThat(table.column("n").factor().levels()).containsExactly("1", "2", "10");
        assertThat(table.column("t").factor().levels()).containsExactly("A", "b", "C");
    }

    @Test
    void messagesCountTheLinesOfTheFile() throws IOException {
        Table table = read("a,b\n\n1,\"two\nlines\"\n1O,x\n");
        assertThatThrownBy(() -> table.numbers("a"))
                .hasMessageContaining("line 5")
                .hasMessageContaining("'1O'");
    }

    @Test
    void whatIsWrittenReadsBackAndNeverRunsInASpreadsheet() {
        Path file = folder.resolve("out.csv");
        Csv.write(
                Table.builder("t")
                        .numbers("x", 0.1, -1e-30, Double.NaN)
                        .text("t", "=1+1", "a,\"b\"", "-3")
                        .build(),
                file);
        Table back = Table.read(file);
        assertThat(back.numbers("x")).containsExactly(0.1, -1e-30, Double.NaN);
        assertThat(IntStream.range(0, 3).mapToObj(back.column("t")::text)).containsExactly("'=1+1", "a,\"b\"", "-3");
    }

    @Test
    void aFailedWriteLeavesTheEarlierFileWhole() throws IOException {
        Path file = Files.writeString(folder.resolve("kept.txt"), "earlier");
        assertThatThrownBy(() -> OutputFile.write(file, out -> {
                    out.write("half");
                    throw new IOException("No space left on device");
                }))
                .hasMessageContaining("No space left");
        assertThat(file).hasContent("earlier");
        assertThat(folder.toFile().list()).containsExactly("kept.txt");
    }
}
