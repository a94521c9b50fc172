package org.polymix.tables.internal;

import java.nio.charset.Charset;
import java.util.List;
import java.util.Map;
import org.polymix.api.InvalidInputException;
import org.polymix.tables.DateOrder;
import org.polymix.tables.ReadOptions;

/** The options for reading a table as users spell them: in a flag, after a file's name, or in a model file. */
public final class ReadingSettings {
    /** Their names. */
    public static final List<String> NAMES = List.of("separator", "decimal", "dates", "encoding", "skip", "sheet");

    private ReadingSettings() {}

    /** Returns the options with one more set. */
    public static ReadOptions with(ReadOptions options, String name, String value) {
        return switch (name) {
            case "separator" -> options.withSeparator(character(name, value));
            case "decimal" -> options.withDecimalMark(character(name, value));
            case "dates" -> options.withDateOrder(DateOrder.named(value));
            case "encoding" -> options.withEncoding(charset(value));
            case "skip" -> options.withSkip(lines(value));
            case "sheet" -> options.withSheet(value);
            default -> throw InvalidInputException.unknown("option for reading", name, NAMES);
        };
    }

    private static Charset charset(String name) {
        try {
            return Charset.forName(name);
        } catch (IllegalArgumentException e) {
            throw new InvalidInputException(
                    "Unknown encoding '" + name + "'. Usual ones are UTF-8, UTF-16, windows-1252 and Shift_JIS.", e);
        }
    }

    private static int lines(String text) {
        try {
            return Integer.parseInt(text);
        } catch (NumberFormatException e) {
            throw new InvalidInputException("The number of lines to skip cannot be '" + text + "'.", e);
        }
    }

    private static char character(String name, String text) {
        String named = Map.of("tab", "\t", "\\t", "\t", "space", " ", "comma", ",", "semicolon", ";", "point", ".")
                .getOrDefault(text, text);
        if (named.length() != 1) {
            throw new InvalidInputException("--" + name
                    + " takes one character, or point, comma, semicolon, tab or space, but got '" + text + "'.");
        }
        return named.charAt(0);
    }
}
