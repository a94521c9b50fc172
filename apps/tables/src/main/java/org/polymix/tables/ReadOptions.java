package org.polymix.tables;

import java.nio.charset.Charset;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.polymix.api.InvalidInputException;

/** What is known of a table's form. Whatever is not set is recognised from the file. Immutable. */
public final class ReadOptions {
    private final Values values;

    private ReadOptions(Values values) {
        this.values = values;
    }

    /** Returns the options that leave everything to be recognised. */
    public static ReadOptions defaults() {
        return new ReadOptions(new Values());
    }

    /** Sets the encoding of the text. */
    public ReadOptions withEncoding(Charset charset) {
        return changed(v -> v.encoding = Optional.of(charset));
    }

    /** Sets the character between cells. */
    public ReadOptions withSeparator(char character) {
        if (character == '"' || character == '#' || character == '\n' || character == '\r') {
            throw new InvalidInputException("A quote, '#' or a line end cannot separate cells.");
        }
        return changed(v -> v.separator = Optional.of(character));
    }

    /** Sets the decimal mark, a point or a comma. The other may then group thousands. */
    public ReadOptions withDecimalMark(char mark) {
        if (mark != '.' && mark != ',') {
            throw new InvalidInputException("The decimal mark must be a point or a comma.");
        }
        return changed(v -> v.decimalMark = Optional.of(mark));
    }

    /** Sets how many lines stand above the header. */
    public ReadOptions withSkip(int lines) {
        if (lines < 0) {
            throw new InvalidInputException("The number of lines to skip cannot be " + lines + ".");
        }
        return changed(v -> v.skip = Optional.of(lines));
    }

    /** Chooses a workbook's sheet, by its name or by its number from 1. */
    public ReadOptions withSheet(String sheet) {
        return changed(v -> v.sheet = Optional.of(sheet));
    }

    /** Sets how dates such as 03/04/2024 are meant. */
    public ReadOptions withDateOrder(DateOrder order) {
        return changed(v -> v.dateOrder = Optional.of(order));
    }

    /**
     * Returns the options for a further table, such as a pedigree. It shares the encoding and the order of dates, so
     * that its labels match. The rest of its form is its own.
     */
    public ReadOptions forFurtherTable() {
        return defaults().changed(v -> {
            v.encoding = values.encoding;
            v.dateOrder = values.dateOrder;
            v.further = true;
        });
    }

    /** Adds to a message that names an option how a further table is given it. */
    String advised(String message) {
        Optional<String> flag = Stream.of("sheet", "skip", "separator", "decimal")
                .filter(name -> values.further && message.contains("{" + name))
                .findFirst();
        return message
                + flag.map(name -> " A further table takes that after its file's name, as in FILE#" + name
                                + "=VALUE, or as a key in a model file.")
                        .orElse("");
    }

    /** Returns how dates are meant, if that is set. */
    public Optional<DateOrder> dateOrder() {
        return values.dateOrder;
    }

    Optional<Charset> encoding() {
        return values.encoding;
    }

    Optional<Character> separator() {
        return values.separator;
    }

    Optional<Character> decimalMark() {
        return values.decimalMark;
    }

    Optional<Integer> skip() {
        return values.skip;
    }

    Optional<String> sheet() {
        return values.sheet;
    }

    private ReadOptions changed(Consumer<Values> change) {
        Values copy = new Values();
        copy.encoding = values.encoding;
        copy.separator = values.separator;
        copy.decimalMark = values.decimalMark;
        copy.skip = values.skip;
        copy.sheet = values.sheet;
        copy.dateOrder = values.dateOrder;
        copy.further = values.further;
        change.accept(copy);
        return new ReadOptions(copy);
    }

    private static final class Values {
        private Optional<Charset> encoding = Optional.empty();
        private Optional<Character> separator = Optional.empty();
        private Optional<Character> decimalMark = Optional.empty();
        private Optional<Integer> skip = Optional.empty();
        private Optional<DateOrder> dateOrder = Optional.empty();
        private Optional<String> sheet = Optional.empty();
        private boolean further;
    }
}
