package org.polymix.tables;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import javax.xml.stream.XMLStreamException;
import org.polymix.api.FitCancelledException;
import org.polymix.api.InvalidInputException;
import org.polymix.files.ForeignFormats;
import org.polymix.files.XmlArchive;
import org.polymix.tables.WorkbookParts.Sheet;

/** Reads one sheet of an .xlsx workbook. A formula gives its stored value, and a date its serial number. */
final class Workbook {
    private final WorkbookParts book;
    private final String name;
    private final ReadOptions options;
    private final List<String> warnings = new ArrayList<>();

    private Workbook(WorkbookParts book, String name, ReadOptions options) {
        this.book = book;
        this.name = name;
        this.options = options;
    }

    static Table read(InputStream in, String name, ReadOptions options) throws IOException {
        byte[] bytes = in.readAllBytes();
        try (XmlArchive archive = XmlArchive.read(bytes, name)) {
            ForeignFormats.checkParts(archive.parts().keySet(), name);
            Workbook workbook = new Workbook(new WorkbookParts(archive), name, options);
            return workbook.table(
                    options.sheet().isPresent() ? workbook.named(options.sheet().get()) : workbook.likeliest());
        } catch (InvalidInputException | FitCancelledException e) {
            throw e;
        } catch (IOException | XMLStreamException | RuntimeException e) {
            throw new InvalidInputException(
                    name
                            + " is a zip archive, but not a whole .xlsx workbook. Unpack it, or save it again as .xlsx"
                            + " or CSV.",
                    e);
        }
    }

    private Sheet named(String wanted) {
        List<Sheet> sheets = book.sheets();
        int index = index(wanted, sheets.stream().map(Sheet::name).toList());
        Sheet sheet = sheets.get(index);
        if (!sheet.name().equals(wanted) && sheets.stream().limit(index + 1L).anyMatch(Sheet::hidden)) {
            warnings.add("Sheet " + wanted + " of " + name + " is '" + sheet.name()
                    + "', because hidden sheets count too. To read another, give {sheet} its name.");
        }
        return sheet;
    }

    /** Returns the first visible sheet with a table. A hidden one serves only if no visible one has two rows. */
    private Sheet likeliest() throws IOException, XMLStreamException {
        List<Sheet> tables = filled(false, 2);
        if (tables.size() > 1) {
            warnings.add(name + " has several sheets with tables, and '"
                    + tables.get(0).name()
                    + "' was read. Choose with {sheet}, from "
                    + String.join(", ", tables.stream().map(Sheet::name).toList()) + ".");
        }
        List<Sheet> visible = tables.isEmpty() ? filled(false, 1) : tables;
        if (!visible.isEmpty()) {
            return visible.get(0);
        }
        List<Sheet> hidden = filled(true, 1);
        if (hidden.isEmpty()) {
            return book.sheets().stream()
                    .filter(sheet -> !sheet.hidden())
                    .findFirst()
                    .orElse(book.sheets().get(0));
        }
        warnings.add(name + " has no visible table, so the hidden sheet '"
                + hidden.get(0).name() + "' was read. Choose with {sheet}.");
        return hidden.get(0);
    }

    /** Returns the visible or the hidden sheets that have two rows of at least this many cells. */
    private List<Sheet> filled(boolean hidden, int cells) throws IOException, XMLStreamException {
        List<Sheet> filled = new ArrayList<>();
        for (Sheet sheet : book.sheets()) {
            if (sheet.hidden() == hidden
                    && first(sheet).stream()
                                    .filter(row -> row.filled() >= cells)
                                    .count()
                            > 1) {
                filled.add(sheet);
            }
        }
        return filled;
    }

    private Table table(Sheet sheet) throws IOException, XMLStreamException {
        Header header = Header.find(first(sheet), options.skip());
        TableCollector collector = new TableCollector(name, '\t', header, options);
        SheetRows rows = new SheetRows(book, sheet, SheetRows.hasPlaceholders(book, sheet));
        int hidden = 0;
        List<Integer> totals = new ArrayList<>();
        while (rows.next()) {
            if (rows.isTotal(collector.width())) {
                totals.add(rows.line());
                continue;
            }
            hidden += rows.isHidden() && rows.width() > 0 && collector.width() > 0 ? 1 : 0;
            collector.beginRow(rows.line());
            // Cells to the right of the header have no name, so no model can use them.
            int width = collector.width() == 0 ? rows.width() : collector.width();
            for (int j = 0; j < width; j++) {
                collector.cell(rows.cell(j));
            }
            collector.endRow();
        }
        warnings.forEach(collector::warn);
        if (!totals.isEmpty()) {
            collector.warn(name + ", line " + totals.get(0)
                    + ": the row is a total, since a formula in it adds up the cells above. It was left out"
                    + (totals.size() > 1 ? ", with " + (totals.size() - 1) + " more of its kind" : "")
                    + ". If it is data, replace the formula by its value.");
        }
        if (hidden > 0) {
            collector.warn(name + " hides or filters out " + hidden + " of its rows, which were read like the others."
                    + " To leave them out, delete them.");
        }
        rows.mergedRows(header.line() + 1, rows.line(), collector.width())
                .ifPresent(range -> collector.warn(name + " has cells that are merged across rows, as in " + range
                        + ". Only the first row holds their value. Unmerge them, and fill in every row."));
        return collector.build(book.from1904());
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

    private List<SampledRow> first(Sheet sheet) throws IOException, XMLStreamException {
        SheetRows rows = new SheetRows(book, sheet, false);
        List<SampledRow> first = new ArrayList<>();
        while (first.size() < Dialect.SAMPLED && rows.next()) {
            SampledRow row = new SampledRow(
                    rows.line(),
                    IntStream.range(0, rows.width())
                            .mapToObj(j -> rows.cell(j).text())
                            .toList());
            if (row.filled() > 0) {
                first.add(row);
            }
        }
        // A sheet leaves out a row's last empty cells, so a short header does not mean names of rows.
        int width = first.stream().mapToInt(SampledRow::width).max().orElse(0);
        return first.stream()
                .map(row -> new SampledRow(
                        row.line(),
                        IntStream.range(0, width).mapToObj(row::cell).toList()))
                .toList();
    }
}
