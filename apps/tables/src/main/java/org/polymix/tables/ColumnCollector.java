package org.polymix.tables;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.polymix.files.Numbers;

/**
 * Gathers the cells of one column as they are read. They are held as doubles until one is not a number. Meanwhile the
 * spelling of all but plain integers is kept in bytes, so that 1.50 is still "1.50" if the column turns out to be text.
 */
final class ColumnCollector {
    static final List<String> MISSING = List.of("NA", "N/A", "NaN", ".", "#N/A", "n/a", "nan");
    private static final int LONGEST_MISSING = 4;
    private static final int LONGEST_EXACT = 15;
    private static final int LARGEST_BLOCK = 1 << 18;

    private int size;
    private double[] values = new double[16];
    private int[] codes = new int[0];
    private @Nullable Dictionary dictionary;
    private boolean numeric = true;
    private boolean anyPoint;
    private boolean anyDecimal;

    /** One entry a cell, ended by a zero byte. The entry of a missing cell or a plain integer is empty. */
    private final List<byte[]> spellings = new ArrayList<>();

    private byte[] block = new byte[0];
    private int filled;

    private final BitSet typed = new BitSet();
    private int dates;
    private int firstDate;

    /** Adds a cell that a workbook stores as a number. */
    void addTyped(char[] text, boolean date) {
        if (date && dates++ == 0) {
            firstDate = size;
        }
        typed.set(size);
        add(text, 0, text.length, true);
    }

    /** Returns the rows that a workbook stores as numbers. */
    BitSet typed() {
        return typed;
    }

    /** Tells whether most of those are shown as dates. */
    boolean holdsDates() {
        return 2 * dates > typed.cardinality();
    }

    /** Returns the first row that is shown as a date among plain numbers, or -1. */
    int strayDate() {
        return dates == 0 || holdsDates() ? -1 : firstDate;
    }

    /** Adds a cell that has been trimmed. */
    void add(char[] text, int from, int to) {
        if (dictionary != null || !addedCount(text, from, to)) {
            add(text, from, to, false);
        }
    }

    /** Adds the commonest cell in one pass, if this is one: a short whole number, with no sign or leading zero. */
    private boolean addedCount(char[] text, int from, int to) {
        if (from == to || to - from > LONGEST_EXACT || (text[from] == '0' && to - from > 1)) {
            return false;
        }
        long count = 0;
        for (int at = from; at < to; at++) {
            int digit = text[at] - '0';
            if (digit < 0 || digit > 9) {
                return false;
            }
            count = 10 * count + digit;
        }
        addNumber((double) count, text, from, from);
        return true;
    }

    private void add(char[] text, int from, int to, boolean stored) {
        double value = numeric ? Numbers.parse(text, from, to) : Double.NaN;
        boolean missing = Double.isNaN(value) && isMissing(text, from, to);
        if (Double.isNaN(value) && !missing) {
            numeric = false;
        }
        if (numeric && !missing && !stored && !anyDecimal) {
            notePoint(text, Numbers.afterSign(text, from, to), to);
        }
        Dictionary texts = dictionary;
        if (texts == null) {
            if (missing || (numeric && !needsText(text, from, to))) {
                addNumber(value, text, from, missing || isPlainInteger(text, from, to) ? from : to);
                return;
            }
            texts = switchToText();
        }
        if (size == codes.length) {
            codes = Arrays.copyOf(codes, size + size / 2);
        }
        codes[size++] = missing ? -1 : texts.code(text, from, to);
    }

    /** Tells whether the cells are numbers whose points could all be grouping thousands, as in 1.234. */
    boolean mayGroupThousands() {
        return numeric && anyPoint && !anyDecimal;
    }

    Column build() {
        if (dictionary == null && mayGroupThousands()) {
            switchToText();
        }
        return dictionary == null
                ? new NumberColumn(Arrays.copyOf(values, size), Spellings.of(spellings, size))
                : new TextColumn(Arrays.copyOf(codes, size), dictionary.labels(), numeric);
    }

    /** Notes whether a number, given without its sign, has a point that could not be grouping thousands. */
    private void notePoint(char[] text, int from, int to) {
        if (!isPlainInteger(text, from, to)) {
            anyPoint = true;
            int digits = to - from - 4;
            anyDecimal = digits < 1 || digits > 3 || text[to - 4] != '.' || text[from] == '0';
        }
    }

    private void addNumber(double value, char[] text, int from, int to) {
        if (size == values.length) {
            values = Arrays.copyOf(values, size + size / 2);
        }
        values[size++] = value;
        for (int at = from; at <= to; at++) {
            if (filled == block.length) {
                block = new byte[Math.min(LARGEST_BLOCK, 2 * block.length + 64)];
                spellings.add(block);
                filled = 0;
            }
            block[filled++] = at == to ? 0 : (byte) text[at];
        }
    }

    private Dictionary switchToText() {
        Dictionary texts = new Dictionary();
        codes = new int[values.length];
        StringBuilder spelling = new StringBuilder();
        int row = 0;
        for (byte[] bytes : spellings) {
            for (int at = 0; at < bytes.length && row < size; at++) {
                if (bytes[at] != 0) {
                    spelling.append(bytes[at] == (byte) Numbers.MINUS ? Numbers.MINUS : (char) bytes[at]);
                    continue;
                }
                double value = values[row];
                codes[row++] = Double.isNaN(value)
                        ? -1
                        : texts.code(spelling.isEmpty() ? Numbers.format(value) : spelling.toString());
                spelling.setLength(0);
            }
        }
        spellings.clear();
        values = new double[0];
        dictionary = texts;
        return texts;
    }

    private static boolean isPlainInteger(char[] text, int from, int to) {
        return Numbers.areDigits(text, from, to);
    }

    /** Tells whether a number looks like an identifier that a double would change. */
    private static boolean needsText(char[] text, int from, int to) {
        return (to - from > LONGEST_EXACT || (to - from > 1 && text[from] == '0'))
                && Numbers.areDigits(text, Numbers.afterSign(text, from, to), to);
    }

    private static boolean isMissing(char[] text, int from, int to) {
        if (from == to) {
            return true;
        }
        char first = text[from];
        return to - from <= LONGEST_MISSING
                && (first == 'N' || first == 'n' || first == '.' || first == '#')
                && MISSING.contains(new String(text, from, to - from));
    }
}
