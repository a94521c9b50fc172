package org.polymix.tables;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;
import org.polymix.files.Numbers;
import org.polymix.files.OutputFile;

/**
 * Writes tables as CSV. Numbers read back exactly, and a missing cell is empty. Text that a spreadsheet would run as a
 * formula, such as {@code =1+1}, gets an apostrophe in front.
 */
public final class Csv {
    private static final String FORMULA_STARTS = "=+-@";

    private Csv() {}

    /** Writes a table to a file, whole or not at all. */
    public static void write(Table table, Path file) {
        OutputFile.write(file, out -> write(table, out));
    }

    /** Writes a table, and flushes the writer without closing it. */
    public static void write(Table table, Writer out) throws IOException {
        CsvWriter csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(out);
        List<Column> columns = table.columnNames().stream().map(table::column).toList();
        csv.writeRecord(table.columnNames().stream().map(Csv::inert).toList());
        String[] cells = new String[columns.size()];
        for (int row = 0; row < table.rows(); row++) {
            for (int j = 0; j < cells.length; j++) {
                Column column = columns.get(j);
                cells[j] = column.isNumeric() ? column.text(row) : inert(column.text(row));
            }
            if (cells.length == 1 && cells[0].isEmpty()) {
                cells[0] = "NA"; // a blank line would not be read as a row
            }
            csv.writeRecord(cells);
        }
        csv.flush();
    }

    private static String inert(String text) {
        String bare = text.stripLeading();
        boolean runs = !bare.isEmpty() && FORMULA_STARTS.indexOf(bare.charAt(0)) >= 0;
        return runs && Double.isNaN(Numbers.parse(bare)) ? "'" + text : text;
    }
}
