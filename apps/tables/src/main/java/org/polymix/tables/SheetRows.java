package org.polymix.tables;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;
import org.polymix.files.DateText;
import org.polymix.files.Numbers;
import org.polymix.tables.SheetCell.Kind;

/** Goes through the rows of one sheet. */
final class SheetRows {
    /** A formula that is just a sum over one range, perhaps after the number of the function in SUBTOTAL. */
    private static final Pattern SUM = Pattern.compile("(?i)[=+]?(?:SUM\\(|SUBTOTAL\\(\\d+,"
            + " ?)(\\$?[A-W]?[A-Z]{1,2}\\$?\\d{1,7}:\\$?[A-W]?[A-Z]{1,2}\\$?\\d{1,7})\\)");

    private final WorkbookParts book;
    private final XMLStreamReader xml;
    private final boolean zerosAreUncomputed;
    private final List<CellRange> totals;
    private final List<SheetCell> cells = new ArrayList<>();
    private int line;
    private boolean hidden;
    private int firstSum;
    private boolean anyComputed;

    SheetRows(WorkbookParts book, WorkbookParts.Sheet sheet, boolean zerosAreUncomputed)
            throws IOException, XMLStreamException {
        this.book = book;
        this.xml = book.open(sheet.part());
        this.zerosAreUncomputed = zerosAreUncomputed;
        totals = book.totals(sheet);
    }

    /** Tells whether the writer stored zero for every formula, in place of the values that it could not compute. */
    static boolean hasPlaceholders(WorkbookParts book, WorkbookParts.Sheet sheet)
            throws IOException, XMLStreamException {
        SheetRows rows = new SheetRows(book, sheet, true);
        boolean more = book.computesOnLoad();
        while (more && !rows.anyComputed) {
            more = rows.next();
        }
        return book.computesOnLoad() && !rows.anyComputed;
    }

    /** Moves to the next row, if there is one. */
    boolean next() throws XMLStreamException {
        while (WorkbookParts.next(xml, "sheetData")) {
            if (xml.getLocalName().equals("row")) {
                readRow();
                return true;
            }
        }
        return false;
    }

    int line() {
        return line;
    }

    boolean isHidden() {
        return hidden;
    }

    /** Tells whether a formula within the given width adds up the cells above it. */
    boolean isTotal(int width) {
        return firstSum < width;
    }

    /** Returns the number of cells up to the last that is filled. */
    int width() {
        return cells.size();
    }

    SheetCell cell(int column) {
        return column < cells.size() ? cells.get(column) : SheetCell.EMPTY;
    }

    /** After the last row, returns the first range that merges rows within the given lines and width. */
    Optional<String> mergedRows(long first, long last, int width) throws XMLStreamException {
        while (WorkbookParts.next(xml, "mergeCells")) {
            String text = WorkbookParts.attribute(xml, "ref");
            if (xml.getLocalName().equals("mergeCell") && text.contains(":")) {
                CellRange range = CellRange.parse(text);
                if (range.left() < width && range.top() >= first && range.top() < Math.min(last, range.bottom())) {
                    return Optional.of(text);
                }
            }
        }
        return Optional.empty();
    }

    /** A row or a cell that has no address follows the one before it. */
    private void readRow() throws XMLStreamException {
        String number = WorkbookParts.attribute(xml, "r");
        line = number.isEmpty() ? line + 1 : Integer.parseInt(number);
        hidden = WorkbookParts.isTrue(WorkbookParts.attribute(xml, "hidden"));
        cells.clear();
        firstSum = Integer.MAX_VALUE;
        int column = -1;
        while (WorkbookParts.next(xml, "row")) {
            if (xml.getLocalName().equals("c")) {
                String address = WorkbookParts.attribute(xml, "r");
                column = address.isEmpty() ? column + 1 : CellRange.column(address);
                SheetCell cell = readCell(address, column);
                if (!cell.text().isEmpty() && !isInTotals(column)) {
                    while (cells.size() <= column) {
                        cells.add(SheetCell.EMPTY);
                    }
                    cells.set(column, cell);
                }
            }
        }
    }

    /** Tells whether a cell of this row lies in what one of the sheet's tables declares as its row of totals. */
    private boolean isInTotals(int column) {
        return !totals.isEmpty() && totals.stream().anyMatch(range -> range.contains(column, line));
    }

    private boolean sumsCellsAbove(String formula, int column) throws XMLStreamException {
        Matcher sum = SUM.matcher(formula.strip());
        if (!sum.matches()) {
            return false;
        }
        CellRange range = CellRange.parse(sum.group(1));
        return range.left() == column
                && range.right() == column
                && range.top() < range.bottom()
                && range.bottom() < line;
    }

    private SheetCell readCell(String address, int column) throws XMLStreamException {
        String type = WorkbookParts.attribute(xml, "t");
        String style = WorkbookParts.attribute(xml, "s");
        String value = null;
        boolean formula = false;
        while (WorkbookParts.next(xml, "c")) {
            if (xml.getLocalName().equals("f")) {
                formula = true;
                String text = xml.getElementText();
                if (sumsCellsAbove(text, column) && !isInTotals(column)) {
                    firstSum = Math.min(firstSum, column);
                }
            } else if (xml.getLocalName().equals("v")) {
                value = xml.getElementText().strip();
            } else if (xml.getLocalName().equals("is")) {
                value = WorkbookParts.text(xml);
            }
        }
        if (formula && isUncomputed(type, value)) {
            return new SheetCell(Kind.UNCOMPUTED, address.isEmpty() ? "a cell" : address);
        }
        anyComputed |= formula;
        if (value == null || value.isEmpty()) {
            return SheetCell.EMPTY;
        }
        return switch (type) {
            case "s" -> new SheetCell(Kind.TEXT, book.string(Integer.parseInt(value)));
            case "str" -> new SheetCell(Kind.TEXT, WorkbookParts.unescape(value));
            case "inlineStr" -> new SheetCell(Kind.TEXT, value);
            case "b" -> new SheetCell(Kind.TEXT, WorkbookParts.isTrue(value) ? "TRUE" : "FALSE");
            case "e" -> new SheetCell(value.equals("#N/A") ? Kind.TEXT : Kind.ERROR, value);
            case "d" -> date(value);
            default -> number(value, book.showsDate(style.isEmpty() ? 0 : Integer.parseInt(style)));
        };
    }

    /** Only a formula that gives text can have an empty value. */
    private boolean isUncomputed(String type, @Nullable String value) {
        return value == null || (value.isEmpty() && !type.equals("str")) || (zerosAreUncomputed && value.equals("0"));
    }

    private static SheetCell number(String value, boolean date) {
        double number = Numbers.parse(value);
        return Double.isNaN(number)
                ? new SheetCell(Kind.ERROR, value)
                : new SheetCell(
                        date ? Kind.DATE : Kind.NUMBER,
                        Math.abs(number) < Numbers.EXACT_INTEGERS ? Numbers.format(number) : value);
    }

    /** Gives a date or a time in ISO form the number that a spreadsheet would store for it. */
    private SheetCell date(String value) {
        double day = DateText.parse(value, DateText.First.YEAR);
        if (!Double.isNaN(day)) {
            return new SheetCell(Kind.DATE, Numbers.format(DateColumn.serial(day, book.from1904())));
        }
        double time = DateText.parse("1970-01-01T" + value.replaceFirst("^T", ""), DateText.First.YEAR);
        return Double.isNaN(time) ? new SheetCell(Kind.TEXT, value) : new SheetCell(Kind.NUMBER, Numbers.format(time));
    }
}
