package org.polymix.tables;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.polymix.api.InvalidInputException;

/** A separator, and the first rows that it gives. */
record Dialect(char separator, List<SampledRow> rows) {
    static final int SAMPLED = 60;

    /** Recognises the separator from the beginning of a text, which is cut at some line end. */
    static Dialect of(String head, ReadOptions options, String name) {
        // Excel reads a first line such as sep=; as naming the separator.
        Matcher declared = Pattern.compile("\"?sep=([,;|\t])\"?\\R").matcher(head);
        boolean declares = declared.lookingAt();
        String text = declares ? "\n" + head.substring(declared.end()) : head;
        int skip = options.skip().orElse(0);
        if (options.separator().isPresent() || declares) {
            return split(
                    text, options.separator().orElseGet(() -> declared.group(1).charAt(0)), skip);
        }
        List<Dialect> candidates = Stream.of(';', '\t', '|', ',')
                .filter(separator -> text.indexOf(separator) >= 0)
                .map(separator -> split(text, separator, skip))
                .filter(dialect -> dialect.agreeing() > 0)
                .sorted(Comparator.comparingLong(dialect -> -dialect.agreeing()))
                .toList();
        if (candidates.isEmpty()) {
            Dialect spaces = split(text, ' ', skip);
            return spaces.agreeing() > 0 && spaces.rows.stream().allMatch(row -> row.width() > 1)
                    ? spaces
                    : split(text, ',', skip);
        }
        Dialect best = candidates.get(0);
        Optional<Dialect> decimal = candidates.stream()
                .filter(dialect -> dialect.agreeing() + 2 >= best.agreeing() && dialect.hasOnlyDecimalCommas())
                .findFirst();
        if (decimal.isEmpty() && candidates.size() > 1 && candidates.get(1).agreeing() == best.agreeing()) {
            throw new InvalidInputException("It is ambiguous whether the cells of " + name + " are separated by '"
                    + best.separator + "' or by '" + candidates.get(1).separator + "'. Say which with {separator}.");
        }
        return decimal.orElse(best);
    }

    private static Dialect split(String text, char separator, int skip) {
        List<SampledRow> rows = new ArrayList<>();
        try {
            Iterator<CsvRecord> records = builder(separator)
                    .ofCsvRecord(new QuoteFilter(new StringReader(text), separator, skip, null))
                    .iterator();
            while (rows.size() < SAMPLED && records.hasNext()) {
                CsvRecord record = records.next();
                SampledRow row = new SampledRow(record.getStartingLineNumber(), record.getFields());
                if (row.filled() > 0 && row.line() > skip) {
                    rows.add(row);
                }
            }
            return new Dialect(separator, rows);
        } catch (CsvParseException e) {
            // Either this is not the separator, or the fault is met again, and named, when the table is read.
            return new Dialect(separator, rows);
        }
    }

    static CsvReader.CsvReaderBuilder builder(char separator) {
        return CsvReader.builder()
                .fieldSeparator(separator)
                .allowExtraFields(true)
                .allowMissingFields(true);
    }

    /** Counts the rows that have the usual number of cells, if that is more than one. */
    private long agreeing() {
        int width = SampledRow.usualWidth(rows.subList(rows.size() / 2, rows.size()));
        return width < 2 ? 0 : rows.stream().filter(row -> row.width() == width).count();
    }

    private boolean hasOnlyDecimalCommas() {
        return separator != ','
                && rows.stream()
                        .skip(rows.size() / 2)
                        .flatMap(row -> row.cells().stream())
                        .allMatch(cell ->
                                cell.indexOf(',') < 0 || !Double.isNaN(NumberNotation.COMMA.parse(cell.strip())));
    }
}
