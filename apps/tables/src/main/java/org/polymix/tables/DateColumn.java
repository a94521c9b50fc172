package org.polymix.tables;

import java.time.LocalDate;
import java.util.Optional;

/** A workbook's column of dates. Its cells are their serial numbers, and it knows the day from which they count. */
final class DateColumn extends Column {
    private static final long ZERO_1900 = LocalDate.of(1899, 12, 30).toEpochDay();
    private static final long ZERO_1904 = LocalDate.of(1904, 1, 1).toEpochDay();

    /** The serial number of 29 February 1900, which the format counts although there was no such day. */
    private static final int LEAP_DAY = 60;

    private final Column cells;
    private final boolean from1904;

    DateColumn(Column cells, boolean from1904) {
        this.cells = cells;
        this.from1904 = from1904;
    }

    /** Returns the serial number of a day since 1970. */
    static double serial(double day, boolean from1904) {
        double serial = day - (from1904 ? ZERO_1904 : ZERO_1900);
        return !from1904 && serial >= 2 && serial < LEAP_DAY + 1 ? serial - 1 : serial;
    }

    @Override
    public double day(int row) {
        double serial = number(row);
        return from1904 ? serial + ZERO_1904 : serial + ZERO_1900 + (serial >= 1 && serial < LEAP_DAY ? 1 : 0);
    }

    @Override
    public int size() {
        return cells.size();
    }

    @Override
    public boolean isNumeric() {
        return cells.isNumeric();
    }

    @Override
    public boolean isMissing(int row) {
        return cells.isMissing(row);
    }

    @Override
    public double number(int row) {
        return cells.number(row);
    }

    @Override
    public String text(int row) {
        return cells.text(row);
    }

    @Override
    public Factor factor() {
        return cells.factor();
    }

    @Override
    public Column asText() {
        return new DateColumn(cells.asText(), from1904);
    }

    @Override
    public Optional<Column> asWritten() {
        return cells.asWritten().map(labels -> new DateColumn(labels, from1904));
    }

    @Override
    public Column select(int... rows) {
        return new DateColumn(cells.select(rows), from1904);
    }
}
