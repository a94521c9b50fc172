package org.polymix.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.Function;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Dates in functions. The reference is a column of their days since 1970. */
class DaysOfDatesTest {
    private static final int SERIAL_OF_1970 = 25_569;

    @TempDir
    static Path folder;

    private static Scratch files;

    @BeforeAll
    static void writeTables() throws IOException {
        files = new Scratch(folder);
        write("days.csv", date -> Long.toString(date.toEpochDay()));
        write("iso.csv", LocalDate::toString);
        write("european.csv", DateTimeFormatter.ofPattern("d/M/yyyy")::format);
        write("named.csv", DateTimeFormatter.ofPattern("d-MMM-yy", Locale.ENGLISH)::format);
        write("cells", date -> "d" + (date.toEpochDay() + SERIAL_OF_1970));
        files.workbook("dates.xlsx", "cells");
    }

    private static void write(String name, Function<LocalDate, String> form) throws IOException {
        Random random = new Random(1);
        files.write(
                name,
                "y,date,word",
                30,
                row -> row * row / 10.0 + random.nextGaussian() + ","
                        + form.apply(LocalDate.of(2023, 11, 14).plusDays((long) row * row)) + ","
                        + List.of("low", "mid", "high").get(row % 3));
    }

    @ParameterizedTest
    @CsvSource({"iso.csv", "european.csv", "dates.xlsx"})
    void meansHoldADateAtItsMeanOrAtSomeDay(String file) throws IOException {
        for (String at : List.of("", "; --at; date=19700")) {
            String rest = "; y ~ word + poly(as.numeric(date), 2); --means; word" + at;
            assertThat(files.fit("fit; @" + file + rest).at("/means/0/estimate").asDouble())
                    .isCloseTo(
                            files.fit("fit; @days.csv" + rest)
                                    .at("/means/0/estimate")
                                    .asDouble(),
                            within(1e-5));
        }
    }

    private static double[] fixed(String command) throws IOException {
        return files.fit(command).get("fixed").findValues("estimate").stream()
                .mapToDouble(JsonNode::asDouble)
                .toArray();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '#',
            value = {
                "as.numeric(date) # date",
                "as.integer(date) # date",
                "I(as.double(date) / 7) # I(date / 7)",
                "as.numeric(date - min(date)) # I(date - 19675)",
                "I(as.numeric(date) - min(date)) # I(date - 19675)",
                "I(date - as.Date(\"2024-01-01\")) # I(date - 19723)",
                "I(date > as.Date(\"2024-01-01\")) # I(date > 19723)",
                "scale(date) # scale(date)",
                "as.numeric(date); --factor; date # date"
            })
    void everySourceGivesTheDays(String term, String reference) throws IOException {
        double[] expected = fixed("fit; @days.csv; y ~ " + reference);
        for (String table : List.of("iso.csv", "european.csv", "named.csv", "dates.xlsx")) {
            assertThat(fixed("fit; @" + table + "; y ~ " + term)).as(table).containsExactly(expected, within(1e-5));
        }
    }

    @Test
    void newDatesArePredictedInTheFittedOrderFromAnySource() throws IOException {
        double[] line = fixed("fit; @days.csv; y ~ date");
        double[] expected = {line[0] + line[1] * LocalDate.of(2025, 2, 1).toEpochDay()};
        files.write("ambiguous.csv", "date\n01/02/2025\n");
        files.write("later.csv", "date\n2025-02-01\n");
        files.write("cell", "date\nd45689\n");
        files.workbook("later.xlsx", "cell");
        files.fit("fit; @european.csv; y ~ as.numeric(date); --save; @text.json");
        files.fit("fit; @dates.xlsx; y ~ as.numeric(date); --save; @book.json");
        for (String pair : List.of(
                "@text.json; @ambiguous.csv",
                "@text.json; @later.xlsx",
                "@book.json; @later.csv",
                "@book.json; @later.xlsx")) {
            assertThat(files.predict(pair)).as(pair).containsExactly(expected, within(1e-6));
        }
    }

    @Test
    void aWorkbooksMeansAreAtTheMeanDay() throws IOException {
        List<JsonNode> means = new ArrayList<>();
        for (String model : List.of("@dates.xlsx; y ~ word + as.numeric(date)", "@days.csv; y ~ word + date")) {
            means.add(
                    files.fit("fit; " + model + "; --means; word").get("means").findValue("estimate"));
        }
        assertThat(means.get(0).asDouble()).isCloseTo(means.get(1).asDouble(), within(1e-6));
    }

    @Test
    void doubtfulDatesAreRefusedAndAlphabeticalRanksAreWarnedOf() throws IOException {
        files.write("doubtful.csv", "y,date\n1,01/02/2024\n3,01/03/2024\n2,01/05/2024\n");
        files.run("fit; @doubtful.csv; y ~ as.numeric(date)").isRefusal("--dates day-first");
        assertThat(files.fit("fit; @iso.csv; y ~ as.numeric(word)")
                        .get("warnings")
                        .toString())
                .contains("alphabetical", "high, low, mid");
        assertThat(files.fit("fit; @iso.csv; y ~ as.numeric(word); --levels; word=low,mid,high")
                        .get("warnings"))
                .isEmpty();
    }
}
