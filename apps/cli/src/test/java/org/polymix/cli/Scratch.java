package org.polymix.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** A folder of small tables, and commands in which {@code @name} is one of its files. */
record Scratch(Path folder) {
    void write(String name, String header, int rows, IntFunction<String> row) throws IOException {
        write(name, IntStream.range(0, rows).mapToObj(row).collect(Collectors.joining("\n", header + "\n", "\n")));
    }

    void write(String name, String text) throws IOException {
        Files.writeString(folder.resolve(name), text);
    }

    /** Writes a table's cells again as a workbook, in which {@code 'text} is text and {@code d45000} is a date. */
    void workbook(String name, String... sheets) throws IOException {
        Map<String, String> parts = new HashMap<>();
        parts.put("xl/workbook.xml", "");
        parts.put("xl/_rels/workbook.xml.rels", "<Relationship Id='s' Type='/styles' Target='styles.xml'/>");
        parts.put("xl/styles.xml", "<cellXfs><xf numFmtId='0'/><xf numFmtId='14'/></cellXfs>");
        for (String sheet : sheets) {
            parts.merge("xl/workbook.xml", "<sheet name='" + sheet + "' id='" + sheet + "'/>", String::concat);
            parts.merge(
                    "xl/_rels/workbook.xml.rels",
                    "<Relationship Id='" + sheet + "' Target='" + sheet + "'/>",
                    String::concat);
            parts.put(
                    "xl/" + sheet,
                    Files.readAllLines(folder.resolve(sheet)).stream()
                            .map(line -> Stream.of(line.split(",", -1))
                                    .map(Scratch::cell)
                                    .collect(Collectors.joining("", "<row>", "</row>")))
                            .collect(Collectors.joining("", "<sheetData>", "</sheetData>")));
        }
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(folder.resolve(name)))) {
            for (Map.Entry<String, String> part : parts.entrySet()) {
                zip.putNextEntry(new ZipEntry(part.getKey()));
                zip.write(("<part>" + part.getValue() + "</part>").getBytes(StandardCharsets.UTF_8));
            }
        }
    }

    private static String cell(String text) {
        if (text.matches("d?-?[\\d.]+(E-\\d+)?")) {
            return "<c s='" + (text.startsWith("d") ? 1 : 0) + "'><v>" + text.replace("d", "") + "</v></c>";
        }
        return "<c t='inlineStr'><is><t>" + text.replace("'", "") + "</t></is></c>";
    }

    /** Runs a command whose arguments are parted by semicolons. */
    Run run(String command) {
        return Run.of(Stream.of(command.split(" *; *", -1))
                .map(word -> word.replace("@", folder + "/"))
                .toArray(String[]::new));
    }

    JsonNode fit(String command) throws IOException {
        return run(command + "; --json").json();
    }

    /** Checks that two commands reach one likelihood, and returns the first's result. */
    JsonNode agree(String command, String reference) throws IOException {
        JsonNode fit = fit(command);
        assertThat(fit.get("logLik").asDouble())
                .isCloseTo(fit(reference).get("logLik").asDouble(), within(1e-5));
        return fit;
    }

    double[] predict(String arguments) {
        Run run = run("predict; " + arguments);
        assertThat(run.code()).as(run.err()).isZero();
        return run.out()
                .lines()
                .skip(1)
                .mapToDouble(line -> Double.parseDouble(line.split(",", -1)[1]))
                .toArray();
    }
}
