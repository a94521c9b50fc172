package org.polymix.tables;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import org.polymix.api.InvalidInputException;

/** How to read a table. Immutable: each {@code with} method returns a changed copy. */
public final class ReadOptions {
    private final Charset encoding;
    private final char separator;

    private ReadOptions(Charset encoding, char separator) {
        this.encoding = encoding;
        this.separator = separator;
    }

    /** Returns the options for UTF-8 text with commas. */
    public static ReadOptions defaults() {
        return new ReadOptions(StandardCharsets.UTF_8, ',');
    }

    /** Chooses the encoding. */
    public ReadOptions withEncoding(Charset charset) {
        return new ReadOptions(charset, separator);
    }

    /** Chooses the character between cells. */
    public ReadOptions withSeparator(char character) {
        if (character == '"' || character == '#' || character == '\n' || character == '\r') {
            throw new InvalidInputException("A quote, '#' or a line end cannot separate cells.");
        }
        return new ReadOptions(encoding, character);
    }

    Charset encoding() {
        return encoding;
    }

    char separator() {
        return separator;
    }
}
