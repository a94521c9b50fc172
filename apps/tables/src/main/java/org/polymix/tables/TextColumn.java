package org.polymix.tables;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.polymix.files.Numbers;

/**
 * A column that is stored as codes into its distinct texts, with -1 for a missing cell. A column of numbers is stored
 * this way too if doubles would lose what was written: leading zeros, or the last digits of a long identifier.
 */
final class TextColumn extends Column {
    private final int[] codes;
    private final List<String> texts;
    private final double[] numbers;
    private final boolean numeric;

    TextColumn(int[] codes, List<String> texts, boolean numeric) {
        this(codes, texts, Numbers.parseAll(texts), numeric);
    }

    private TextColumn(int[] codes, List<String> texts, double[] numbers, boolean numeric) {
        this.codes = codes;
        this.texts = texts;
        this.numbers = numbers;
        this.numeric = numeric;
    }

    @Override
    public int size() {
        return codes.length;
    }

    @Override
    public boolean isNumeric() {
        return numeric;
    }

    @Override
    public boolean isMissing(int row) {
        return codes[row] < 0;
    }

    @Override
    public double number(int row) {
        return codes[row] < 0 ? Double.NaN : numbers[codes[row]];
    }

    @Override
    public String text(int row) {
        return codes[row] < 0 ? "" : texts.get(codes[row]);
    }

    @Override
    public Factor factor() {
        if (!numeric) {
            return Factor.of(codes, texts);
        }
        List<String> labels = new ArrayList<>(texts.size());
        for (int k = 0; k < numbers.length; k++) {
            boolean rounded =
                    Math.abs(numbers[k]) >= Numbers.EXACT_INTEGERS && !Double.isNaN(Numbers.parse(texts.get(k)));
            labels.add(
                    rounded
                            ? new BigDecimal(texts.get(k).replace(Numbers.MINUS, '-'))
                                    .stripTrailingZeros()
                                    .toPlainString()
                            : Numbers.format(numbers[k]));
        }
        return Factor.of(codes, labels);
    }

    @Override
    public Column asText() {
        return new TextColumn(codes, texts, numbers, false);
    }

    @Override
    public Optional<Column> asWritten() {
        boolean plain = IntStream.range(0, numbers.length)
                .allMatch(k ->
                        Double.isNaN(numbers[k]) || Numbers.format(numbers[k]).equals(texts.get(k)));
        return plain ? Optional.empty() : Optional.of(asText());
    }

    @Override
    public Column select(int... rows) {
        int[] kept = new int[rows.length];
        for (int i = 0; i < kept.length; i++) {
            kept[i] = codes[rows[i]];
        }
        return new TextColumn(kept, texts, numbers, numeric);
    }

    /** Returns the distinct texts, but for those of the given rows. */
    List<String> labelsOutside(BitSet rows) {
        return rows.isEmpty()
                ? texts
                : IntStream.range(0, codes.length)
                        .filter(row -> codes[row] >= 0 && !rows.get(row))
                        .mapToObj(this::text)
                        .distinct()
                        .toList();
    }

    /** Returns the same cells with their numbers read in another way, but for the rows that were stored as numbers. */
    Column reread(ToDoubleFunction<String> reader, BitSet typed) {
        double[] read = texts.stream().mapToDouble(reader).toArray();
        if (typed.isEmpty()) {
            return new TextColumn(codes, texts, read, DoubleStream.of(read).noneMatch(Double::isNaN));
        }
        // The number 1.234 and the text 1.234 may differ, so the typed rows get a second copy of the codes.
        int[] split = codes.clone();
        typed.stream().forEach(row -> split[row] += texts.size());
        List<String> twice = new ArrayList<>(texts);
        twice.addAll(texts);
        double[] both = DoubleStream.concat(DoubleStream.of(read), DoubleStream.of(numbers))
                .toArray();
        return new TextColumn(
                split, twice, both, IntStream.of(split).noneMatch(code -> code >= 0 && Double.isNaN(both[code])));
    }
}
