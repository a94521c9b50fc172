package org.polymix.tables;

import java.io.InputStream;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.polymix.api.InvalidInputException;
import org.polymix.files.Input;
import org.polymix.tables.declared.Declaration;

/** Named columns of equal length, which remember where each row came from. Immutable. */
public final class Table {
    private final String name;
    private final Map<String, Column> columns;
    private final int[] lines;
    private final boolean fromFile;
    private final List<String> warnings;
    private final Optional<DateOrder> dateOrder;

    /** Why each column that the file names but holds no values for cannot be used. */
    private final Map<String, String> refusals;

    private final Map<String, Declaration> declarations;

    Table(
            String name,
            Map<String, Column> columns,
            int[] lines,
            boolean fromFile,
            List<String> warnings,
            Optional<DateOrder> dateOrder,
            Map<String, String> refusals) {
        this(name, columns, lines, fromFile, warnings, dateOrder, refusals, Map.of());
    }

    private Table(
            String name,
            Map<String, Column> columns,
            int[] lines,
            boolean fromFile,
            List<String> warnings,
            Optional<DateOrder> dateOrder,
            Map<String, String> refusals,
            Map<String, Declaration> declarations) {
        this.declarations = declarations;
        this.refusals = refusals;
        this.dateOrder = dateOrder;
        this.warnings = warnings;
        this.name = name;
        this.columns = columns;
        this.lines = lines;
        this.fromFile = fromFile;
    }

    /** Reads a UTF-8, comma-separated file whose first line names the columns. */
    public static Table read(Path file) {
        return read(file, ReadOptions.defaults());
    }

    /** Reads a file as the options say. */
    public static Table read(Path file, ReadOptions options) {
        return Input.read(Input.open(file), file.toString(), in -> read(in, file.toString(), options));
    }

    /** Reads a stream to its end. The name is for messages. */
    public static Table read(InputStream in, String name, ReadOptions options) {
        return TableReader.read(in, name, options);
    }

    /** Returns what was doubtful in the reading. A model that is made from the table repeats these. */
    public List<String> warnings() {
        return warnings;
    }

    /** Returns how its dates are meant, if that was given. */
    public Optional<DateOrder> dateOrder() {
        return dateOrder;
    }

    /** Returns this table with the order in which its dates are meant. */
    public Table withDateOrder(DateOrder order) {
        return new Table(name, columns, lines, fromFile, warnings, Optional.of(order), refusals, declarations);
    }

    /** Returns this table with what is known of some variables. It serves Polymix's own modules, and is not API. */
    @SuppressWarnings("exports")
    public Table declaring(Map<String, Declaration> known) {
        return new Table(name, columns, lines, fromFile, warnings, dateOrder, refusals, Map.copyOf(known));
    }

    /** Returns what {@link #declaring} was given. It is not API. */
    @SuppressWarnings("exports")
    public Map<String, Declaration> declarations() {
        return declarations;
    }

    /** Starts a table of columns that are in memory. The name stands for it in messages. */
    public static Builder builder(String name) {
        return new Builder(name);
    }

    /** Returns the path of the file as it was given, or the builder's name. */
    public String name() {
        return name;
    }

    /** Returns the number of rows. */
    public int rows() {
        return lines.length;
    }

    /** Returns the names of the columns, in order. */
    public List<String> columnNames() {
        return List.copyOf(columns.keySet());
    }

    /** Tells whether there is a column of this name. */
    public boolean has(String column) {
        return columns.containsKey(column) || refusals.containsKey(column);
    }

    /** Returns a column, or refuses its name and suggests the nearest. */
    public Column column(String column) {
        Column found = columns.get(column);
        if (found == null) {
            InvalidInputException unknown = InvalidInputException.unknown("column", column, columns.keySet());
            throw new InvalidInputException(refusals.getOrDefault(column, name + ": " + unknown.getMessage()));
        }
        return found;
    }

    /** Returns a column's numbers, with NaN for a missing cell. The first cell that holds text is refused. */
    public double[] numbers(String column) {
        Column cells = column(column);
        double[] values = new double[rows()];
        int ambiguous = -1;
        for (int row = 0; row < values.length; row++) {
            values[row] = cells.number(row);
            if (Double.isNaN(values[row]) && !cells.isMissing(row)) {
                if (!NumberNotation.isAmbiguous(cells.text(row))) {
                    throw refuse(row, column, "is not a number. Correct it, or leave the cell empty if it is missing.");
                }
                ambiguous = ambiguous < 0 ? row : ambiguous;
            }
        }
        // A typo comes first, since it may be all that made the other cells doubtful.
        if (ambiguous >= 0) {
            throw refuse(
                    ambiguous,
                    column,
                    "is ambiguous: its mark may begin decimals or group thousands. Say which with {decimal = comma}"
                            + " or {decimal = point}.");
        }
        return values;
    }

    /** Returns the line on which a row starts, or its number from 1 if the table was built in memory. */
    public int line(int row) {
        return lines[row];
    }

    /** Tells whether the rows were read from a file, so that {@link #line} counts that file's lines. */
    public boolean isFromFile() {
        return fromFile;
    }

    /** Says where a row came from, such as {@code games.csv, line 12}. */
    public String place(int row) {
        return name + (fromFile ? ", line " : ", row ") + lines[row];
    }

    /** Returns the exception that refuses a cell. The reason completes "the value '1O' in column 'day' ...". */
    public InvalidInputException refuse(int row, String column, String reason) {
        Column cells = column(column);
        String cell = cells.isMissing(row) ? "the missing value" : "the value '" + cells.text(row) + "'";
        return new InvalidInputException(place(row) + ": " + cell + " in column '" + column + "' " + reason);
    }

    /** Returns the given rows, counted from 0, in the given order. They may repeat, and they keep their lines. */
    public Table select(int... rows) {
        int[] kept = new int[rows.length];
        for (int i = 0; i < rows.length; i++) {
            kept[i] = lines[Objects.checkIndex(rows[i], lines.length)];
        }
        Map<String, Column> selected = new LinkedHashMap<>();
        columns.forEach((key, column) -> selected.put(key, column.select(rows)));
        return new Table(name, selected, kept, fromFile, warnings, dateOrder, refusals, declarations);
    }

    /** Returns the rows whose index passes a test. */
    public Table filter(IntPredicate keep) {
        return select(IntStream.range(0, rows()).filter(keep).toArray());
    }

    /** Returns this table with a column of numbers added or replaced. NaN is missing. */
    public Table with(String column, double[] values) {
        return with(column, Column.ofNumbers(values));
    }

    /** Returns this table with a column of labels added or replaced. A null or empty label is missing. */
    public Table with(String column, @Nullable String[] labels) {
        return with(column, Column.ofText(labels));
    }

    /** Returns this table with a column added or replaced. */
    public Table with(String column, Column cells) {
        checkLength(column, cells, rows());
        Map<String, Column> more = new LinkedHashMap<>(columns);
        more.put(column, cells);
        return new Table(name, more, lines, fromFile, warnings, dateOrder, refusals, declarations);
    }

    private static void checkLength(String column, Column cells, int rows) {
        if (cells.size() != rows) {
            throw new InvalidInputException(
                    "The column '" + column + "' has " + cells.size() + " rows, but the table has " + rows + ".");
        }
    }

    /** Collects columns. Each is copied as it is given. */
    public static final class Builder {
        private final String name;
        private final Map<String, Column> columns = new LinkedHashMap<>();
        private int rows;

        private Builder(String name) {
            this.name = name;
        }

        /** Adds a column of numbers. NaN is missing. */
        public Builder numbers(String column, double... values) {
            return column(column, Column.ofNumbers(values));
        }

        /** Adds a column of labels, which stay labels even if they look like numbers. Null or empty is missing. */
        public Builder text(String column, @Nullable String... labels) {
            return column(column, Column.ofText(labels));
        }

        /** Adds a column. */
        public Builder column(String column, Column cells) {
            if (columns.isEmpty()) {
                rows = cells.size();
            }
            checkLength(column, cells, rows);
            if (columns.putIfAbsent(column, cells) != null) {
                throw new InvalidInputException("The column '" + column + "' appears twice in " + name + ".");
            }
            return this;
        }

        /** Returns the table. */
        public Table build() {
            int[] numbers = IntStream.rangeClosed(1, rows).toArray();
            return new Table(name, new LinkedHashMap<>(columns), numbers, false, List.of(), Optional.empty(), Map.of());
        }
    }
}
