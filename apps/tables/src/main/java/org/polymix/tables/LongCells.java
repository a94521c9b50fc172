package org.polymix.tables;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;

/** Tells quoted cells of several lines from rows that lie between two stray quotes. Both are valid CSV. */
final class LongCells {
    private static final int MOST_KEPT = 10_000;

    private record Cell(long line, int column, String text) {}

    private final char separator;
    private final List<Cell> cells = new ArrayList<>();

    LongCells(char separator) {
        this.separator = separator;
    }

    /** Keeps a quoted cell if it holds both a line end and a separator. Returns how many line ends it holds. */
    int add(long line, int column, char[] text, int from, int to) {
        int ends = 0;
        boolean separated = false;
        for (int at = from; at < to; at++) {
            ends += text[at] == '\r' || (text[at] == '\n' && (at == from || text[at - 1] != '\r')) ? 1 : 0;
            separated |= text[at] == separator;
        }
        if (ends > 0 && separated && cells.size() < MOST_KEPT) {
            cells.add(new Cell(line, column, new String(text, from, to - from)));
        }
        return ends;
    }

    /**
     * Refuses a cell most of whose lines split as rows do, with numbers where the table has them. If the lines only
     * have the shape of rows, it returns a warning.
     */
    Optional<String> check(String file, int width, IntPredicate numeric) {
        Optional<String> warning = Optional.empty();
        for (Cell cell : cells) {
            String[] lines = cell.text.split("\r\n|\r|\n", -1);
            int filled = 0;
            int fitting = 0;
            boolean numbers = false;
            for (int k = 0; k < lines.length; k++) {
                int first = k == 0 ? cell.column : 0;
                int end = k == lines.length - 1 ? cell.column + 1 : width;
                String[] parts = lines[k].split(Pattern.quote(String.valueOf(separator)), -1);
                boolean fits = parts.length == end - first;
                boolean shown = false;
                for (int j = first; fits && j < end; j++) {
                    String part = parts[j - first].strip();
                    if (numeric.test(j) && !part.isEmpty() && !ColumnCollector.MISSING.contains(part)) {
                        shown = true;
                        fits = NumberNotation.isNumber(part);
                    }
                }
                filled += fits || !lines[k].isBlank() ? 1 : 0;
                fitting += fits ? 1 : 0;
                numbers |= fits && shown;
            }
            long last = cell.line + lines.length - 1;
            if (numbers && 2 * fitting > filled) {
                throw QuoteFilter.unclosed(file, cell.line, " until line " + last + ", so that the cell swallows rows");
            }
            if (fitting == filled && warning.isEmpty()) {
                warning = Optional.of(file + ", line " + cell.line + ": a quoted cell runs on to line " + last
                        + ", and its lines look like rows. If they are, remove the stray quotes (\").");
            }
        }
        return warning;
    }
}
