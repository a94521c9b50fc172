package org.polymix.tables;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.polymix.api.InvalidInputException;

/** Makes a table of rows of cells, whatever the file's format. It trims cells and passes over blank rows. */
final class TableCollector {
    private static final int MOST_COLUMNS = 100_000;

    private final String file;
    private final char separator;
    private final List<String> header = new ArrayList<>();
    private ColumnCollector[] columns = new ColumnCollector[0];
    private int[] lines = new int[16];
    private int rows;
    private long line = 1;
    private long headerLine;

    /** The cells seen in this row, and how many of them were stored: empty ones wait until the row proves not blank. */
    private int seen;

    private int stored;

    TableCollector(String file, char separator) {
        this.file = file;
        this.separator = separator;
    }

    long line() {
        return line;
    }

    void beginRow(long number) {
        line = number;
        seen = 0;
        stored = 0;
    }

    void cell(char[] text, int start, int end, boolean quoted) {
        int from = start;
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
            header.add(new String(text, from, to - from));
        } else if (from < to && seen < columns.length) {
            storeEmpty(seen);
            columns[stored++].add(text, from, to);
        } else if (from < to) {
            throw refuse("the row has more cells than the " + columns.length + " that the header on line " + headerLine
                    + " names. Put quotes around a cell that holds '" + separator + "', and start the file with its"
                    + " header." + separatorHint());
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
                        + " every quote." + separatorHint());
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
        if (columns.length == 1 && !separatorHint().isEmpty()) {
            throw new InvalidInputException(file + " has only one column." + separatorHint());
        }
        if (rows == 0) {
            throw new InvalidInputException(file + " has a header but no rows.");
        }
        Map<String, Column> named = new LinkedHashMap<>();
        for (int j = 0; j < columns.length; j++) {
            if (!header.get(j).isEmpty()) {
                named.put(header.get(j), columns[j].build());
            }
            columns[j] = new ColumnCollector(); // frees the spare room before the next column is copied
        }
        return new Table(file, named, Arrays.copyOf(lines, rows), true);
    }

    private void storeEmpty(int until) {
        while (stored < until) {
            columns[stored++].add(new char[0], 0, 0);
        }
    }

    private void endHeader() {
        Set<String> names = new HashSet<>();
        for (String name : header) {
            if (name.indexOf('\0') >= 0) {
                throw new InvalidInputException(file + " is UTF-16 or is not text. Save it as CSV in UTF-8.");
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
        columns = new ColumnCollector[header.size()];
        Arrays.setAll(columns, j -> new ColumnCollector());
    }

    private String separatorHint() {
        for (char other : new char[] {';', '\t', '|', ','}) {
            if (other != separator && header.get(0).indexOf(other) >= 0) {
                return " The header seems to be separated by " + (other == '\t' ? "tabs" : "'" + other + "'")
                        + ": save the file with '" + separator + "' between cells.";
            }
        }
        return "";
    }

    private InvalidInputException refuse(String reason) {
        return new InvalidInputException(file + ", line " + line + ": " + reason);
    }

    private static boolean isSpace(char c) {
        return c == ' ' || c == '\t' || c == '\u00A0';
    }
}
