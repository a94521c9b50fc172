package org.polymix.tables;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.polymix.api.InvalidInputException;
import org.polymix.files.Numbers;

/** Makes a table of rows of cells, whatever the file's format. It trims cells and passes over blank rows. */
final class TableCollector {
    private static final int MOST_COLUMNS = 100_000;
    private static final String COMPUTE =
            "Open the workbook in a spreadsheet, recalculate it and save it, which stores the values.";

    private final String file;
    private final char separator;
    private final boolean rowNames;
    private final ReadOptions options;
    private final List<String> warnings = new ArrayList<>();
    private final LongCells longCells;
    private final MissingCells errors = new MissingCells();
    private final MissingCells uncomputed = new MissingCells();
    private final Map<String, String> firstFormulas = new HashMap<>();
    private final List<String> header = new ArrayList<>();
    private ColumnCollector[] columns = new ColumnCollector[0];
    private int[] lines = new int[16];
    private int rows;
    private long line = 1;
    private long headerLine;
    private boolean workbook;

    /** The cells seen in this row, and how many of them were stored: empty ones wait until the row proves not blank. */
    private int seen;

    private int stored;

    /** The line ends within this row's quoted cells. */
    private int lineEnds;

    TableCollector(String file, char separator, Header start, ReadOptions options) {
        headerLine = start.line();
        rowNames = start.rowNames();
        this.options = options;
        this.file = file;
        this.separator = separator;
        longCells = new LongCells(separator);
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
        lineEnds = 0;
    }

    void warn(String text) {
        warnings.add(text);
    }

    void cell(char[] text, int begin, int end, boolean quoted) {
        if (line < headerLine) {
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
        if (quoted) {
            lineEnds += longCells.add(line + lineEnds, seen, text, begin, end);
        }
        if (columns.length == 0) {
            if (header.size() == MOST_COLUMNS) {
                throw refuse("there are more than " + MOST_COLUMNS + " columns, which is the limit.");
            }
            header.add(Normalizer.normalize(new String(text, from, to - from), Normalizer.Form.NFC));
        } else if (seen < columns.length && MissingCells.isError(text, from, to)) {
            blank(errors, new String(text, from, to - from));
        } else if (from < to && seen < columns.length) {
            storeEmpty(seen);
            columns[stored++].add(text, from, to);
        } else if (from < to) {
            checkOneLine();
            throw refuse("the row has more cells than the " + columns.length + " that the header on line " + headerLine
                    + " names. Put quotes around a cell that holds '" + separator
                    + "'. If the form of the file was misjudged, give {separator} or {skip}.");
        }
        seen++;
    }

    /** Adds a workbook's cell, which lies within the header's width. */
    void cell(SheetCell cell) {
        workbook = true;
        char[] text = cell.text().toCharArray();
        if (columns.length == 0 && cell.kind() == SheetCell.Kind.UNCOMPUTED && line >= headerLine) {
            throw refuse("the header has a formula with no stored value, in " + cell.text() + ". " + COMPUTE);
        }
        if (columns.length == 0 || cell.kind() == SheetCell.Kind.TEXT) {
            cell(text, 0, text.length, false);
            return;
        }
        if (cell.kind() == SheetCell.Kind.ERROR) {
            blank(errors, cell.text());
        } else if (cell.kind() == SheetCell.Kind.UNCOMPUTED) {
            firstFormulas.putIfAbsent(header.get(seen), cell.text());
            blank(uncomputed, cell.text());
        } else {
            storeEmpty(seen);
            columns[stored++].addTyped(text, cell.kind() == SheetCell.Kind.DATE);
        }
        seen++;
    }

    void endRow() {
        if (columns.length == 0) {
            endHeader();
        } else if (stored > 0) {
            if (seen < columns.length) {
                checkOneLine();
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

    /** Returns the table. Any serial numbers of dates count from 1904 or from 1900. */
    Table build(boolean from1904) {
        if (columns.length == 0) {
            throw new InvalidInputException(file + " is empty: it has no header and no rows.");
        }

        if (rows == 0) {
            throw new InvalidInputException(file + " has a header but no rows.");
        }
        int[] starts = Arrays.copyOf(lines, rows);
        for (int j = 0; j < columns.length; j++) {
            if (!header.get(j).isEmpty() && columns[j].strayDate() >= 0) {
                warn(file + ", line " + starts[columns[j].strayDate()] + ": a date stands among the numbers of column '"
                        + header.get(j)
                        + "', and is read as its serial number. If the spreadsheet made it of a number, correct it.");
            }
        }
        Map<String, Integer> typed = new HashMap<>();
        for (int j = 0; workbook && j < columns.length; j++) {
            typed.put(header.get(j), columns[j].typed().cardinality());
        }
        Map<String, Column> read =
                CollectedColumns.build(header, columns, options.decimalMark(), separator == ';', from1904);
        longCells
                .check(file, columns.length, j -> CollectedColumns.holdsNumbers(read.get(header.get(j))))
                .ifPresent(warnings::add);
        errors.warning(file, "a spreadsheet's error", "Correct or empty such cells.")
                .ifPresent(warnings::add);
        uncomputed.warning(file, "a formula but no stored value", COMPUTE).ifPresent(warnings::add);
        Map<String, String> refusals = withoutValues(read);
        read.keySet().removeAll(refusals.keySet());
        TotalRows.warning(file, read, starts).ifPresent(warnings::add);
        return new Table(
                        file,
                        read,
                        starts,
                        true,
                        warnings.stream().map(options::advised).toList(),
                        options.dateOrder(),
                        refusals)
                .declaring(CollectedColumns.storedAsText(read, typed));
    }

    /** Words the refusal of each column that holds nothing but formulas that were never computed. */
    private Map<String, String> withoutValues(Map<String, Column> read) {
        Map<String, String> refusals = new HashMap<>();
        for (Map.Entry<String, String> first : firstFormulas.entrySet()) {
            Column cells = read.get(first.getKey());
            if (cells != null && CollectedColumns.isEmpty(cells)) {
                refusals.put(
                        first.getKey(),
                        file + ": the column '" + first.getKey()
                                + "' holds formulas with no stored value, beginning with " + first.getValue() + ". "
                                + COMPUTE);
            }
        }
        return refusals;
    }

    /** A row of the wrong width that spans lines most likely has a stray quote. */
    private void checkOneLine() {
        if (lineEnds > 0) {
            throw refuse("a quote (\") makes the row run on to line " + (line + lineEnds)
                    + ", and it then does not have"
                    + " the " + columns.length + " cells that the header names. Close each quote at the end of its"
                    + " cell, and give every row all its cells.");
        }
    }

    private void blank(MissingCells kind, String text) {
        storeEmpty(seen + 1);
        if (!header.get(seen).isEmpty()) {
            kind.add(line, header.get(seen), text);
        }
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
                        file + " is not a table of text. Save it as CSV or .xlsx, or give its {encoding}.");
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
        if (rowNames) {
            header.add(0, "");
        }
        columns = new ColumnCollector[header.size()];
        Arrays.setAll(columns, j -> new ColumnCollector());
    }

    private InvalidInputException refuse(String reason) {
        return new InvalidInputException(file + ", line " + line + ": " + reason);
    }

    static boolean isSpace(char c) {
        if (c > ' ' && c <= '~') {
            return false;
        }
        return c == ' ' || c == '\t' || c == '\u00A0' || c == '\uFEFF' || c == '\u200B' || c == '\u001A' || c == 0;
    }
}
