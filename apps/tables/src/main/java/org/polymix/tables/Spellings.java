package org.polymix.tables;

import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.polymix.files.Numbers;

/**
 * How the numbers of a column were written, where that is not the usual way: {@code 1.10}, {@code 1e3} or {@code +5}.
 * Each cell has an entry that ends in a zero byte, and a usual number's is empty. Immutable.
 */
final class Spellings {
    /** Nobody gives a label more characters than this, and measurements with as many would fill the memory. */
    private static final int LONGEST = 15;

    private final byte[] entries;

    private Spellings(byte[] entries) {
        this.entries = entries;
    }

    /** Keeps the unusual ones among so many entries, which may run from one block into the next. */
    static Optional<Spellings> of(List<byte[]> blocks, int size) {
        byte[] kept = new byte[size + LONGEST];
        int start = 0;
        int length = 0;
        int row = 0;
        for (byte[] block : blocks) {
            for (int at = 0; at < block.length && row < size; at++) {
                if (block[at] != 0) {
                    kept[start + Math.min(length, LONGEST)] = block[at];
                    length++;
                    continue;
                }
                if (length > 0 && length <= LONGEST && !isUsual(kept, start, start + length)) {
                    start += length;
                }
                kept[start++] = 0;
                if (start + LONGEST >= kept.length) {
                    kept = Arrays.copyOf(kept, kept.length + kept.length / 2);
                }
                length = 0;
                row++;
            }
        }
        return start == size ? Optional.empty() : Optional.of(new Spellings(Arrays.copyOf(kept, start)));
    }

    /** A usual number has no plus, no exponent, and no zero or point that could be left out. */
    private static boolean isUsual(byte[] text, int from, int to) {
        int first = text[from] == '-' || text[from] == (byte) Numbers.MINUS ? from + 1 : from;
        int point = -1;
        for (int at = first; at < to; at++) {
            if (text[at] == '.') {
                point = at;
            } else if (text[at] < '0' || text[at] > '9') {
                return false;
            }
        }
        boolean begins = point != first && (text[first] != '0' || point == first + 1);
        return begins && (point < 0 || text[to - 1] > '0');
    }

    /** Returns the entries of some rows, given how many there are in all. */
    Spellings select(int size, int[] rows) {
        int[] starts = starts(size);
        ByteArrayOutputStream kept = new ByteArrayOutputStream(rows.length);
        for (int row : rows) {
            kept.write(entries, starts[row], starts[row + 1] - starts[row]);
        }
        return new Spellings(kept.toByteArray());
    }

    /** Returns the column that these belong to as labels. */
    Column labels(Column numbers) {
        Factor usual = numbers.factor();
        Dictionary texts = new Dictionary();
        usual.levels().forEach(texts::code);
        int[] codes = usual.codes();
        int[] starts = starts(codes.length);
        for (int row = 0; row < codes.length; row++) {
            int length = starts[row + 1] - starts[row] - 1;
            if (length > 0) {
                String text = new String(entries, starts[row], length, StandardCharsets.ISO_8859_1);
                codes[row] = texts.code(text.replace((char) (byte) Numbers.MINUS, '-'));
            }
        }
        return new TextColumn(codes, texts.labels(), false);
    }

    private int[] starts(int size) {
        int[] starts = new int[size + 1];
        int row = 0;
        for (int at = 0; at < entries.length; at++) {
            if (entries[at] == 0) {
                row++;
                starts[row] = at + 1;
            }
        }
        return starts;
    }
}
