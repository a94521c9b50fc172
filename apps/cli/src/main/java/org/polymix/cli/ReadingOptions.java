package org.polymix.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.polymix.files.Input;
import org.polymix.tables.ReadOptions;
import org.polymix.tables.Table;
import org.polymix.tables.internal.ReadingSettings;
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
        options = with(options, "separator", separator);
        options = with(options, "decimal", decimal);
        options = with(options, "dates", dates);
        options = with(options, "skip", skip);
        options = with(options, "sheet", sheet);
        return with(options, "encoding", encoding);
    }

    private static ReadOptions with(ReadOptions options, String name, @Nullable Object value) {
        return value == null ? options : ReadingSettings.with(options, name, value.toString());
    }

    /** Reads a further table, whose form is its own. Options may follow its name, as in {@code herd.xlsx#sheet=2}. */
    Table readFurther(Path file, CommandHost host) {
        ReadOptions options = options().forFurtherTable();
        if (host.holds(file) || Files.exists(file)) {
            return read(file, host, options);
        }
        String[] parts = file.toString().split("#(?=[a-z]+=)", -1);
        for (int k = 1; k < parts.length; k++) {
            String[] setting = parts[k].split("=", 2);
            options = ReadingSettings.with(options, setting[0], setting[1]);
        }
        return read(Path.of(parts[0]), host, options);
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
}
