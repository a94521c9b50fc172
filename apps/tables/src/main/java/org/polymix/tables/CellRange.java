package org.polymix.tables;

import javax.xml.stream.XMLStreamException;

/** A rectangle of a sheet's cells. Columns count from 0 and lines from 1, and both ends are included. */
record CellRange(int left, int top, int right, int bottom) {
    private static final int MOST_COLUMNS = 16_384;

    /** Reads a range such as {@code A1:E146}, or a single cell. */
    static CellRange parse(String text) throws XMLStreamException {
        String[] corners = text.replace("$", "").split(":", -1);
        String last = corners[corners.length - 1];
        return new CellRange(column(corners[0]), line(corners[0]), column(last), line(last));
    }

    /** Returns the column of an address such as {@code E146}. */
    static int column(String address) throws XMLStreamException {
        int column = 0;
        for (int at = 0; at < address.length() && Character.isLetter(address.charAt(at)); at++) {
            column = 26 * column + Character.toUpperCase(address.charAt(at)) - 'A' + 1;
            if (column > MOST_COLUMNS) {
                throw new XMLStreamException("There is no cell " + address);
            }
        }
        return column - 1;
    }

    private static int line(String address) {
        return Integer.parseInt(address.replaceAll("\\D", ""));
    }

    boolean contains(int column, int line) {
        return column >= left && column <= right && line >= top && line <= bottom;
    }
}
