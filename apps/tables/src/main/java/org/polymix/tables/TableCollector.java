package org.polymix.tables;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.polymix.api.InvalidInputException;
import org.polymix.tables.internal.Numbers;

/** Makes a table of rows of cells, whatever the file's format. It trims cells and passes over blank rows. */
final class TableCollector {
    private static final int MOST_COLUMNS = 100_000;

    private final String file;
    private final char separator;
    private final Header start;
    private final ReadOptions options;
    private final List<String> warnings = new ArrayList<>();
    private final List<String> header = new ArrayList<>();
    private ColumnCollector[] columns = new ColumnCollector[0];
    private int[] lines = new int[16];
    private int rows;
    private long line = 1;
    private long headerLine;

    /** The cells seen in this row, and how many of them were stored: empty ones wait until the row proves not blank. */
    private int seen;

    private int stored;

    TableCollector(String file, char separator, Header start, ReadOptions options) {
        this.start = start;
        this.options = options;
        this.file = file;
        this.separator = separator;
    }

    /** Returns the number of columns, or 0 before the header. */
    int width() {
        return columns.length;
    }

    long line() {
        return line;
    }

    void beginRow(long number) {
        line = number;
        seen = 0;
        stored = 0;
    }

    void warn(String text) {
        warnings.add(text);
    }

    void cell(char[] text, int begin, int end, boolean quoted) {
        if (line < start.line()) {
            return;
        }
        int from = begin;
        int to = end;
        while (from < to && isSpace(text[from])) {
            from++;
        }
        while (from < to && isSpace(text[to - 1])) {
            to--;
        }
        if (!quoted && from < to && text[from] == '"') {
            // Spaces before a quote hide it from the splitter.
            if (to - from < 2 || text[to - 1] != '"') {
                throw refuse("a quoted cell has spaces before its opening quote. Remove them.");
            }
            char[] inner = new String(text, from + 1, to - from - 2)
                    .replace("\"\"", "\"")
                    .toCharArray();
            cell(inner, 0, inner.length, true);
            return;
        }
        if (columns.length == 0) {
            if (header.size() == MOST_COLUMNS) {
                throw refuse("there are more than " + MOST_COLUMNS + " columns, which is the limit.");
            }
            header.add(Normalizer.normalize(new String(text, from, to - from), Normalizer.Form.NFC));
        } else if (from < to && seen < columns.length) {
            storeEmpty(seen);
            columns[stored++].add(text, from, to);
        } else if (from < to) {
            throw refuse("the row has more cells than the " + columns.length + " that the header on line " + headerLine
                    + " names. Put quotes around a cell that holds '" + separator
                    + "'. If the form of the file was misjudged, give --separator or --skip.");
        }
        seen++;
    }

    void endRow() {
        if (columns.length == 0) {
            endHeader();
        } else if (stored > 0) {
            if (seen < columns.length) {
                throw refuse("the row has " + seen + (seen == 1 ? " cell" : " cells") + ", but the header names "
                        + columns.length + ". Give every row all its cells, leaving the missing ones empty, and close"
                        + " every quote.");
            }
            storeEmpty(columns.length);
            if (rows == lines.length) {
                lines = Arrays.copyOf(lines, rows + rows / 2);
            }
            lines[rows++] = Math.toIntExact(line);
        }
    }

    Table build() {
        if (columns.length == 0) {
            throw new InvalidInputException(file + " is empty: it has no header and no rows.");
        }

        if (rows == 0) {
            throw new InvalidInputException(file + " has a header but no rows.");
        }
        Map<String, Column> named = new LinkedHashMap<>();
        Set<String> grouped = new HashSet<>();
        for (int j = 0; j < columns.length; j++) {
            if (!header.get(j).isEmpty()) {
                named.put(header.get(j), columns[j].build());
            }
            if (columns[j].mayGroupThousands()) {
                grouped.add(header.get(j));
            }
            columns[j] = new ColumnCollector(); // frees the spare room before the next column is copied
        }
        return new Table(
                file,
                Notation.apply(named, grouped, options.decimalMark(), separator == ';'),
                Arrays.copyOf(lines, rows),
                true,
                List.copyOf(warnings),
                options.dateOrder());
    }

    private void storeEmpty(int until) {
        while (stored < until) {
            columns[stored++].add(new char[0], 0, 0);
        }
    }

    private void endHeader() {
        Set<String> names = new HashSet<>();
        if (header.size() > 1 && header.stream().noneMatch(name -> Double.isNaN(Numbers.parse(name)))) {
            throw refuse("the header holds only numbers. Add a first row with the names of the columns.");
        }
        for (String name : header) {
            if (name.indexOf('\0') >= 0) {
                throw new InvalidInputException(
                        file + " is not a table of text. Save it as CSV or .xlsx, or give its --encoding.");
            }
            if (!name.isEmpty() && !names.add(name)) {
                throw refuse("the header names the column '" + name + "' twice. Rename one of them.");
            }
        }
        if (names.isEmpty()) {
            header.clear();
            return;
        }
        headerLine = line;
        if (start.rowNames()) {
            header.add(0, "");
        }
        columns = new ColumnCollector[header.size()];
        Arrays.setAll(columns, j -> new ColumnCollector());
    }

    private InvalidInputException refuse(String reason) {
        return new InvalidInputException(file + ", line " + line + ": " + reason);
    }

    private static boolean isSpace(char c) {
        return c == ' ' || c == '\t' || c == '\u00A0' || c == '\uFEFF' || c == '\u200B' || c == '\u001A' || c == 0;
    }
}
