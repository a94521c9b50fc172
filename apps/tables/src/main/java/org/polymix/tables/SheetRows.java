package org.polymix.tables;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;
import org.polymix.files.DateText;
import org.polymix.files.Numbers;
import org.polymix.tables.SheetCell.Kind;

/** Goes through the rows of one sheet. */
final class SheetRows {
    private static final int MOST_COLUMNS = 16_384;

    private final WorkbookParts book;
    private final XMLStreamReader xml;
    private final boolean zerosAreUncomputed;
    private final List<SheetCell> cells = new ArrayList<>();
    private int line;
    private boolean hidden;
    private boolean anyComputed;

    SheetRows(WorkbookParts book, WorkbookParts.Sheet sheet, boolean zerosAreUncomputed)
            throws IOException, XMLStreamException {
        this.book = book;
        this.xml = book.open(sheet.part());
        this.zerosAreUncomputed = zerosAreUncomputed;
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
            String[] corners = WorkbookParts.attribute(xml, "ref").split(":", -1);
            if (xml.getLocalName().equals("mergeCell") && corners.length == 2 && column(corners[0]) < width) {
                int top = Integer.parseInt(corners[0].replaceAll("\\D", ""));
                if (top >= first && top < Math.min(last, Integer.parseInt(corners[1].replaceAll("\\D", "")))) {
                    return Optional.of(String.join(":", corners));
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
        int column = -1;
        while (WorkbookParts.next(xml, "row")) {
            if (xml.getLocalName().equals("c")) {
                String address = WorkbookParts.attribute(xml, "r");
                column = address.isEmpty() ? column + 1 : column(address);
                SheetCell cell = readCell(address);
                if (!cell.text().isEmpty()) {
                    while (cells.size() <= column) {
                        cells.add(SheetCell.EMPTY);
                    }
                    cells.set(column, cell);
                }
            }
        }
    }

    private static int column(String address) throws XMLStreamException {
        int column = 0;
        for (int at = 0; at < address.length() && Character.isLetter(address.charAt(at)); at++) {
            column = 26 * column + Character.toUpperCase(address.charAt(at)) - 'A' + 1;
            if (column > MOST_COLUMNS) {
                throw new XMLStreamException("There is no cell " + address);
            }
        }
        return column - 1;
    }

    private SheetCell readCell(String address) throws XMLStreamException {
        String type = WorkbookParts.attribute(xml, "t");
        String style = WorkbookParts.attribute(xml, "s");
        String value = null;
        boolean formula = false;
        while (WorkbookParts.next(xml, "c")) {
            formula |= xml.getLocalName().equals("f");
            if (xml.getLocalName().equals("v")) {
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
