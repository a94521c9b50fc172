package org.polymix.tables.internal;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.polymix.api.InvalidInputException;
import org.polymix.files.options.Option;
import org.polymix.files.options.Option.Kind;
import org.polymix.files.options.OptionValues;
import org.polymix.tables.DateOrder;
import org.polymix.tables.ReadOptions;

/** The options that settle the form of a table, where it cannot be recognised. */
public final class ReadingOptions {
    /** The one that a table from R or Python takes too. */
    public static final Option DATES =
            Option.of("dates", Kind.TEXT, "ORDER", "How 03/04/05 is meant: day-first, month-first or year-first.");

    private static final Option SHEET = Option.of("sheet", Kind.TEXT, "NAME", "A workbook's sheet, by name or number.");

    private static final Option SEPARATOR =
            Option.of("separator", Kind.TEXT, "CHARACTER", "What separates the cells, such as ';' or tab.");
    private static final Option DECIMAL = Option.of("decimal", Kind.TEXT, "point|comma", "The decimal mark.");
    private static final Option ENCODING =
            Option.of("encoding", Kind.TEXT, "NAME", "The text's encoding, such as ISO-8859-2.");
    private static final Option SKIP = Option.of("skip", Kind.WHOLE, "N", "The number of lines above the header.");

    /** All of them. */
    public static final List<Option> ALL = List.of(SEPARATOR, DECIMAL, DATES, ENCODING, SKIP, SHEET);

    private ReadingOptions() {}

    /** Returns those that can apply to a file, as far as its name tells. */
    public static List<Option> forFile(Path file) {
        String name = file.toString().toLowerCase(Locale.ROOT);
        if (name.matches(".*\\.xls[xm]")) {
            return List.of(DECIMAL, DATES, SKIP, SHEET);
        }
        return name.matches(".*\\.(csv|tsv)") ? List.of(SEPARATOR, DECIMAL, DATES, ENCODING, SKIP) : ALL;
    }

    /** Returns some options, changed by those that were given. */
    public static ReadOptions over(ReadOptions base, OptionValues values) {
        ReadOptions options = base;
        options = values.find(SEPARATOR)
                .map(text -> character(SEPARATOR, text))
                .map(options::withSeparator)
                .orElse(options);
        options = values.find(DECIMAL)
                .map(text -> character(DECIMAL, text))
                .map(options::withDecimalMark)
                .orElse(options);
        options = values.find(DATES)
                .map(DateOrder::named)
                .map(options::withDateOrder)
                .orElse(options);
        options = values.find(ENCODING)
                .map(ReadingOptions::charset)
                .map(options::withEncoding)
                .orElse(options);
        options = values.find(SKIP)
                .map(ReadingOptions::lines)
                .map(options::withSkip)
                .orElse(options);
        return values.find(SHEET).map(options::withSheet).orElse(options);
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

    private static char character(Option option, String text) {
        String named = Map.of("tab", "\t", "\\t", "\t", "space", " ", "comma", ",", "semicolon", ";", "point", ".")
                .getOrDefault(text, text);
        if (named.length() != 1) {
            throw new InvalidInputException(
                    option + " takes one character, or point, comma, semicolon, tab or space, but got '" + text + "'.");
        }
        return named.charAt(0);
    }
}
