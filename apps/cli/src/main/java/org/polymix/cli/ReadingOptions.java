package org.polymix.cli;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.polymix.api.InvalidInputException;
import org.polymix.files.Input;
import org.polymix.tables.DateOrder;
import org.polymix.tables.ReadOptions;
import org.polymix.tables.Table;
import picocli.CommandLine.Option;

/** The flags that settle the form of a table, where it cannot be recognised. */
final class ReadingOptions {
    @Option(
            names = "--separator",
            paramLabel = "CHARACTER",
            description = "What separates the cells, such as ';' or tab.")
    @Nullable
    String separator;

    @Option(names = "--decimal", paramLabel = "point|comma", description = "The decimal mark.")
    @Nullable
    String decimal;

    @Option(
            names = "--dates",
            paramLabel = "ORDER",
            description = "How 03/04/05 is meant: day-first, month-first or year-first.")
    @Nullable
    String dates;

    @Option(names = "--encoding", paramLabel = "NAME", description = "The text's encoding, such as ISO-8859-2.")
    @Nullable
    String encoding;

    @Option(names = "--skip", paramLabel = "N", description = "The number of lines above the header.")
    @Nullable
    Integer skip;

    @Option(names = "--sheet", paramLabel = "NAME", description = "A workbook's sheet, by name or number.")
    @Nullable
    String sheet;

    ReadOptions options() {
        ReadOptions options = ReadOptions.defaults();
        options = separator == null ? options : options.withSeparator(character("--separator", separator));
        options = decimal == null ? options : options.withDecimalMark(character("--decimal", decimal));
        options = dates == null ? options : options.withDateOrder(DateOrder.named(dates));
        options = skip == null ? options : options.withSkip(skip);
        options = sheet == null ? options : options.withSheet(sheet);
        try {
            return encoding == null ? options : options.withEncoding(Charset.forName(encoding));
        } catch (IllegalArgumentException e) {
            throw new InvalidInputException(
                    "Unknown encoding '" + encoding + "'. Usual ones are UTF-8, UTF-16, windows-1252 and Shift_JIS.",
                    e);
        }
    }

    /** Reads a further table, whose sheet and layout are not the data's. */
    Table readFurther(Path file, CommandHost host) {
        return read(file, host, options().forFurtherTable());
    }

    /** Reads a file, or standard input for "-". */
    Table read(Path file, CommandHost host) {
        return read(file, host, options());
    }

    private static Table read(Path file, CommandHost host, ReadOptions options) {
        String name = file.toString().equals("-") ? "standard input" : file.toString();
        return host.table(file)
                .map(held -> options.dateOrder().map(held::withDateOrder).orElse(held))
                .orElseGet(() -> Input.read(host.open(file), name, in -> Table.read(in, name, options)));
    }

    private static char character(String option, String text) {
        String named = Map.of("tab", "\t", "\\t", "\t", "space", " ", "comma", ",", "semicolon", ";", "point", ".")
                .getOrDefault(text, text);
        if (named.length() != 1) {
            throw new InvalidInputException(
                    option + " takes one character, or point, comma, semicolon, tab or space, but got '" + text + "'.");
        }
        return named.charAt(0);
    }
}
