package org.polymix.tables;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.SequenceInputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.Sheet;
import org.jspecify.annotations.Nullable;
import org.polymix.api.InvalidInputException;
import org.polymix.tables.internal.Inflated;
import org.polymix.tables.internal.Numbers;

/** Reads one sheet of an .xlsx workbook. A formula gives its stored value, and a date its serial number. */
final class Workbook {
    private Workbook() {}

    static Table read(InputStream in, String name, ReadOptions options) throws IOException {
        byte[] bytes = in.readAllBytes();
        try {
            measure(bytes, name);
            try (ReadableWorkbook workbook = new ReadableWorkbook(new ByteArrayInputStream(bytes))) {
                return read(workbook.getSheets().toList(), name, options);
            }
        } catch (InvalidInputException e) {
            throw e;
        } catch (IOException | RuntimeException e) {
            throw new InvalidInputException(
                    name
                            + " is a zip archive, but not a whole .xlsx workbook. Unpack it, or save it again as .xlsx"
                            + " or CSV.",
                    e);
        }
    }

    /** Expands the parts once and keeps nothing, so that too large a one is refused before it fills the memory. */
    private static void measure(byte[] bytes, String name) throws IOException {
        try (SeekableInMemoryByteChannel channel = new SeekableInMemoryByteChannel(bytes);
                ZipFile zip = ZipFile.builder().setSeekableByteChannel(channel).get()) {
            List<InputStream> parts = new ArrayList<>();
            for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
                parts.add(zip.getInputStream(entry));
            }
            try (InputStream all =
                    new Inflated(new SequenceInputStream(Collections.enumeration(parts)), () -> bytes.length, name)) {
                all.transferTo(OutputStream.nullOutputStream());
            }
        }
    }

    private static Table read(List<Sheet> sheets, String name, ReadOptions options) throws IOException {
        List<String> names = sheets.stream().map(Sheet::getName).toList();
        List<Sheet> filled = new ArrayList<>();
        for (Sheet sheet : options.sheet().isPresent() ? List.<Sheet>of() : sheets) {
            if (first(sheet).stream().filter(row -> row.filled() > 1).count() > 1) {
                filled.add(sheet);
            }
        }
        Sheet chosen = options.sheet()
                .map(wanted -> sheets.get(index(wanted, names)))
                .orElseGet(() -> (filled.isEmpty() ? sheets : filled).get(0));
        TableCollector collector = new TableCollector(name, '\t', Header.find(first(chosen), options.skip()), options);
        if (filled.size() > 1) {
            collector.warn(name + " has several sheets with tables, and '" + chosen.getName()
                    + "' was read. Choose with --sheet, from " + String.join(", ", names) + ".");
        }
        try (Stream<Row> rows = rows(chosen)) {
            rows.forEachOrdered(row -> {
                collector.beginRow(row.line());
                // Cells to the right of the header have no name, so no model can use them.
                int width = collector.width() == 0 ? row.width() : collector.width();
                for (int j = 0; j < width; j++) {
                    char[] text = row.cell(j).toCharArray();
                    collector.cell(text, 0, text.length, true);
                }
                collector.endRow();
            });
        }
        return collector.build();
    }

    private static int index(String wanted, List<String> names) {
        int index = names.contains(wanted) || !wanted.matches("\\d{1,4}")
                ? names.indexOf(wanted)
                : Integer.parseInt(wanted) - 1;
        if (index < 0 || index >= names.size()) {
            throw InvalidInputException.unknown("sheet", wanted, names);
        }
        return index;
    }

    private static List<Row> first(Sheet sheet) throws IOException {
        try (Stream<Row> rows = rows(sheet)) {
            List<Row> first =
                    rows.filter(row -> row.filled() > 0).limit(Dialect.SAMPLED).toList();
            // A sheet leaves out a row's last empty cells, so a short header does not mean names of rows.
            int width = first.stream().mapToInt(Row::width).max().orElse(0);
            return first.stream()
                    .map(row -> new Row(
                            row.line(),
                            IntStream.range(0, width).mapToObj(row::cell).toList()))
                    .toList();
        }
    }

    private static Stream<Row> rows(Sheet sheet) throws IOException {
        return sheet.openStream()
                .map(row -> new Row(
                        row.getRowNum(), row.stream().map(Workbook::text).toList()));
    }

    private static String text(@Nullable Cell cell) {
        if (cell == null || cell.getRawValue() == null) {
            return "";
        }
        if (cell.getValue() instanceof Boolean truth) {
            return truth ? "TRUE" : "FALSE";
        }
        double number = cell.getType() == CellType.NUMBER ? Numbers.parse(cell.getRawValue()) : Double.NaN;
        return Math.abs(number) < Numbers.EXACT_INTEGERS
                ? Numbers.format(number)
                : cell.getValue() instanceof String text ? text : cell.getRawValue();
    }
}
