package org.polymix.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import org.polymix.api.InvalidInputException;
import org.polymix.files.Input;
import org.polymix.files.options.Option;
import org.polymix.files.options.OptionValues;
import org.polymix.tables.ReadOptions;
import org.polymix.tables.Table;
import org.polymix.tables.internal.ReadingOptions;

/** Reads a command's tables, as its options for reading say. */
final class TableSource {
    private final OptionValues values;
    private final CommandHost host;

    /** The options that some table had a use for. */
    private final Set<Option> used = new HashSet<>(Set.of(ReadingOptions.DATES));

    TableSource(OptionValues values, CommandHost host) {
        this.values = values.only(ReadingOptions.ALL);
        this.host = host;
    }

    /** Returns the options, for a caller that reads files itself. */
    ReadOptions options() {
        used.addAll(ReadingOptions.ALL);
        return stated();
    }

    /** Reads a file, or standard input for "-". */
    Table read(Path file) {
        return read(file, stated());
    }

    /** Reads a command's only table. */
    static Table only(Path file, OptionValues values, CommandHost host) {
        TableSource source = new TableSource(values, host);
        Table table = source.read(file);
        source.requireOptionsUsed();
        return table;
    }

    /** Reads a further table, whose form is its own. Options may follow its name, as in {@code herd.xlsx#sheet=2}. */
    Table readFurther(Path file) {
        ReadOptions general = stated().forFurtherTable();
        if (host.holds(file) || Files.exists(file)) {
            return read(file, general);
        }
        String[] parts = file.toString().split("#(?=[a-z]+=)", -1);
        OptionValues own = OptionValues.NONE;
        for (int k = 1; k < parts.length; k++) {
            String[] setting = parts[k].split("=", 2);
            own = own.with(Option.named(setting[0], ReadingOptions.ALL), setting[1]);
        }
        return read(Path.of(parts[0]), ReadingOptions.over(general, own));
    }

    /** Refuses an option that none of the tables had a use for. */
    void requireOptionsUsed() {
        for (Option option : values.given()) {
            if (!used.contains(option)) {
                throw new InvalidInputException(option + " cannot be used here, since it tells how to read "
                        + (used.size() == 1 ? "a file, and the data are a data frame." : "another kind of file."));
            }
        }
    }

    private ReadOptions stated() {
        return ReadingOptions.over(ReadOptions.defaults(), values);
    }

    private Table read(Path file, ReadOptions options) {
        Optional<Table> held = host.table(file);
        if (held.isPresent()) {
            return options.dateOrder().map(held.get()::withDateOrder).orElse(held.get());
        }
        used.addAll(ReadingOptions.forFile(file));
        String name = file.toString().equals("-") ? "standard input" : file.toString();
        return Input.read(host.open(file), name, in -> Table.read(in, name, options));
    }
}
