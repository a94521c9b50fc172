package org.polymix.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.polymix.api.InvalidInputException;
import org.polymix.files.Input;
import org.polymix.formulas.Design;
import org.polymix.formulas.ModelFile;
import org.polymix.formulas.ResponseSpec;
import org.polymix.inference.PredictOptions;
import org.polymix.inference.Predictions;
import org.polymix.inference.SavedFit;
import org.polymix.study.Study;
import org.polymix.tables.Table;

/** Mutates good inputs at random. Whatever comes of them, only an input error may be thrown. */
class FuzzTest {
    private static final int ROUNDS = Integer.getInteger("fuzz.rounds", 600);
    private static final Path WINE = Path.of(Run.EXAMPLES, "data/wine.csv");
    private static final List<String> PIECES = List.of(
            "(",
            ")",
            "|",
            "||",
            "~",
            ":",
            "/",
            "^",
            "*",
            "-",
            "+",
            ",",
            ";",
            "=",
            "\"",
            "'",
            "`",
            "[",
            "]",
            "{",
            "}",
            "\\",
            "\n",
            "\r",
            "\t",
            "\0",
            " ",
            ".",
            "0",
            "1",
            "-1",
            "1e999",
            "99999999999",
            "nan",
            "null",
            "NA",
            "é",
            "\uFEFF",
            "$x",
            "I(",
            "poly(",
            "mm(",
            "cbind(",
            "ar1(",
            "scale(",
            "offset(",
            "factor(",
            "temp",
            "judge",
            "2020-01-01",
            "[[response]]",
            "0x",
            "true");

    @TempDir
    Path folder;

    private static byte[] mutated(byte[] good, Random random) {
        byte[] bytes = good;
        for (int change = random.nextInt(3); change >= 0; change--) {
            int at = random.nextInt(1 + (random.nextBoolean() ? bytes.length : Math.min(bytes.length, 80)));
            int end = Math.min(
                    bytes.length,
                    at + (random.nextInt(20) == 0 ? bytes.length : random.nextInt(3) * random.nextInt(5)));
            ByteArrayOutputStream out = new ByteArrayOutputStream();
            out.write(bytes, 0, at);
            out.writeBytes(
                    random.nextInt(8) == 0
                            ? new byte[] {(byte) random.nextInt()}
                            : PIECES.get(random.nextInt(PIECES.size())).getBytes(StandardCharsets.UTF_8));
            out.write(bytes, end, bytes.length - end);
            bytes = out.toByteArray();
        }
        return bytes;
    }

    private void fuzz(byte[] good, Consumer<Path> reader) throws IOException {
        Path file = Files.write(folder.resolve("input"), good);
        reader.accept(file);
        Random random = new Random(1);
        int refused = 0;
        for (int round = 0; round < ROUNDS; round++) {
            byte[] bytes = mutated(good, random);
            try {
                reader.accept(Files.write(file, bytes));
            } catch (InvalidInputException e) {
                refused++;
            } catch (RuntimeException | StackOverflowError e) {
                throw new AssertionError(new String(bytes, 0, Math.min(bytes.length, 400), StandardCharsets.UTF_8), e);
            }
        }
        assertThat(refused).isPositive();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "rating ~ temp * poly(bottle, 2) + offset(log(response)) + (temp || judge/contact)",
                "cbind(rating, 5) ~ I(bottle > 2) + ar1(0 + bottle | id | mm(judge, bottle, weights = cbind(1,"
                        + " rating)))"
            })
    void formulas(String formula) throws IOException {
        Table wine = Table.read(WINE);
        fuzz(
                formula.getBytes(StandardCharsets.UTF_8),
                file -> Design.of(ResponseSpec.of(wine, Input.text(Input.open(file), "formula", 1))));
    }

    @Test
    void tables() throws IOException {
        byte[] text =
                Arrays.copyOf(Files.readAllBytes(WINE), Files.readString(WINE).indexOf('\n', 200));
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(packed)) {
            out.write(text);
        }
        byte[] semicolons = new String(text, StandardCharsets.UTF_8)
                .replace(',', ';')
                .replace("1;", "1,5;")
                .getBytes(StandardCharsets.UTF_16);
        for (byte[] good : List.of(
                text,
                semicolons,
                packed.toByteArray(),
                Files.readAllBytes(Path.of("../tables/src/test/resources/two-sheets.xlsx")))) {
            fuzz(good, file -> {
                Table table = Table.read(file);
                table.columnNames().forEach(name -> table.column(name).factor());
            });
        }
    }

    @Test
    void modelFilesAndStudies() throws IOException {
        Files.copy(WINE, folder.resolve("wine.csv"));
        fuzz(
                Files.readAllBytes(Path.of("../inference/src/test/resources/format-1/joint.toml")),
                file -> ModelFile.read(file).design());
        fuzz(Files.readAllBytes(Path.of(Run.EXAMPLES, "studies/ordinal.toml")), file -> Study.read(Run.ENGINE, file));
    }

    @Test
    void savedFits() throws IOException {
        Table wine = Table.read(WINE);
        fuzz(
                Files.readAllBytes(Path.of("../inference/src/test/resources/format-1/joint.json")),
                file -> Predictions.of(Run.ENGINE, SavedFit.read(file), wine, PredictOptions.defaults()));
    }
}
