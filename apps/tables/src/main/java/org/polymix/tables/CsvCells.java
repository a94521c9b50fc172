package org.polymix.tables;

import de.siegmar.fastcsv.reader.CsvCallbackHandler;
import de.siegmar.fastcsv.reader.RecordType;

/** Passes the cells that FastCSV finds to a collector, straight from its buffer. */
final class CsvCells extends CsvCallbackHandler<TableCollector> {
    private final TableCollector collector;
    private int cells;

    CsvCells(TableCollector collector) {
        this.collector = collector;
    }

    @Override
    protected RecordType getRecordType() {
        return RecordType.DATA;
    }

    @Override
    protected int getFieldCount() {
        return cells;
    }

    @Override
    protected void beginRecord(long line) {
        cells = 0;
        collector.beginRow(line);
    }

    @Override
    protected void addField(char[] buffer, int offset, int length, boolean quoted) {
        cells++;
        collector.cell(buffer, offset, offset + length, quoted);
    }

    @Override
    protected void setComment(char[] buffer, int offset, int length) {
        throw new IllegalStateException("Comments are not enabled");
    }

    @Override
    protected void setEmpty() {
        cells = 0;
    }

    @Override
    protected TableCollector buildRecord() {
        collector.endRow();
        return collector;
    }
}
