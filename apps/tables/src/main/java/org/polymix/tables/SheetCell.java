package org.polymix.tables;

/** A workbook's cell. The text of a number has a decimal point, and that of a date is its serial number. */
record SheetCell(Kind kind, String text) {
    static final SheetCell EMPTY = new SheetCell(Kind.TEXT, "");

    enum Kind {
        TEXT,
        NUMBER,
        DATE,
        ERROR,
        /** A formula with no stored value. Its text is its address. */
        UNCOMPUTED
    }
}
