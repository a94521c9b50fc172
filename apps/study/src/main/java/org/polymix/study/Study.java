package org.polymix.study;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.polymix.api.Engine;
import org.polymix.api.InvalidInputException;
import org.polymix.api.PolymixException;
import org.polymix.api.fit.FitOptions;
import org.polymix.api.fit.ProgressListener;
import org.polymix.api.model.Model;
import org.polymix.files.Digest;
import org.polymix.files.Input;
import org.polymix.files.OutputFile;
import org.polymix.files.TomlSection;
import org.polymix.formulas.options.ResponseSection;
import org.polymix.inference.Replicates;
import org.polymix.inference.Seeds;
import org.polymix.tables.Column;
import org.polymix.tables.Csv;
import org.polymix.tables.ReadOptions;
import org.polymix.tables.Table;

/**
 * A simulation study, as a TOML file states it. Each replicate of each scenario is one piece of work, with a seed of
 * its own.
 */
public final class Study implements Replicates {
    private static final List<String> KEYS = List.of(
            "seed", "replicates", "methods", "effects", "grid", "design", "response", "covariance", "relation", "with");
    private static final int MOST_SCENARIOS = 1000;
    private static final int MOST_PIECES = 10_000_000;

    private final Engine engine;
    private final String title;
    private final long seed;
    private final int replicates;
    private final List<Scenario> scenarios = new ArrayList<>();
    private final String digest;

    private Study(Engine engine, Path file, ReadOptions reading, Function<Path, InputStream> files) {
        this.engine = engine;
        title = String.valueOf(file.getFileName());
        String text = TomlSection.text(files.apply(file), file.toString());
        TomlSection top = TomlSection.parse(text, file.toString());
        top.allowOnly(KEYS);
        seed = top.has("seed") ? (long) top.number("seed") : 1;
        replicates = top.positive("replicates");
        Map<String, Table> tables = new ConcurrentHashMap<>();
        BiFunction<TomlSection, ReadOptions, Table> open = (section, general) -> {
            Path data = section.path("data", file);
            ReadOptions options = ResponseSection.reading(section, general);
            return Input.read(files.apply(data), data.toString(), in -> Table.read(in, data.toString(), options));
        };
        Function<TomlSection, Table> reader =
                section -> tables.computeIfAbsent(ResponseSection.source(section), key -> open.apply(section, reading));
        Map<String, Table> others = Collections.synchronizedMap(new LinkedHashMap<>());
        Function<TomlSection, Table> further = section -> others.computeIfAbsent(
                ResponseSection.furtherSource(section, file), key -> open.apply(section, reading.forFurtherTable()));
        for (Map<String, Object> cell : cells(top, text)) {
            String label = cell.entrySet().stream()
                    .map(e -> e.getKey() + "=" + TomlSection.label(e.getValue()))
                    .collect(Collectors.joining(", "));
            scenarios.add(new Scenario(engine, label.isEmpty() ? "all" : label, top.with(cell), reader, further));
        }
        Digest all = new Digest().addValue(text).addValue(engine.version());
        // The header of a matrix holds labels.
        others.values().forEach(table -> all.addValue(table.columnNames()));
        Stream.concat(new TreeMap<>(tables).values().stream(), others.values().stream())
                .forEach(table -> table.columnNames().forEach(name -> {
                    Column column = table.column(name);
                    IntStream.range(0, table.rows())
                            .forEach(row -> all.addValue(column.isNumeric() ? column.number(row) : column.text(row)));
                }));
        digest = all.finish();
    }

    /** Reads and checks a study. */
    public static Study read(Engine engine, Path file) {
        return read(engine, file, ReadOptions.defaults(), Input::open);
    }

    /** Reads a study through a function that opens the file and its tables, which then need not be on this machine. */
    public static Study read(Engine engine, Path file, ReadOptions reading, Function<Path, InputStream> files) {
        return new Study(engine, file, reading, files);
    }

    private List<Map<String, Object>> cells(TomlSection top, String text) {
        TomlSection grid = top.section("grid", "[grid]");
        List<Map<String, Object>> cells = List.of(Map.of());
        for (String name : grid.keys()) {
            List<Object> values = grid.items(name);
            if (!text.contains("$" + name) || Set.copyOf(values).size() < values.size()) {
                throw grid.refuse(
                        "'" + name + "' must list distinct values, and be used somewhere as \"$" + name + "\".");
            }
            if ((long) cells.size() * values.size() > MOST_SCENARIOS) {
                throw grid.refuse("there are over " + MOST_SCENARIOS + " scenarios, which is the limit.");
            }
            cells = cells.stream()
                    .flatMap(cell -> values.stream().map(value -> {
                        Map<String, Object> longer = new LinkedHashMap<>(cell);
                        longer.put(name, value);
                        return longer;
                    }))
                    .toList();
        }
        if ((long) cells.size() * replicates > MOST_PIECES) {
            throw top.refuse("there are over 10 million replicates in all, which is the limit.");
        }
        return cells;
    }

    @Override
    public int count() {
        return scenarios.size() * replicates;
    }

    @Override
    public String run(int index) {
        Scenario scenario = scenarios.get(index / replicates);
        int number = index % replicates + 1;
        Function<Method, Attempt> attempt;
        try {
            Model model =
                    scenario.replicate(number, Seeds.generator(Seeds.mix(seed, scenario.label.hashCode()), number));
            attempt = method ->
                    method.attempt(engine, model, FitOptions.defaults().withThreads(1));
        } catch (InvalidInputException e) {
            attempt = method -> new Attempt(method.label(), Optional.empty(), e.getMessage(), 0);
        }
        return ReplicateEstimate.encode(scenario.methods.stream()
                .map(attempt)
                .flatMap(made -> ReplicateEstimate.of(scenario, number, made).stream())
                .toList());
    }

    /** Runs the replicates that a folder does not yet hold, and writes results.csv, summary.csv and report.html there.
     * @throws InvalidInputException if the folder holds another study, or this one before a change */
    public StudyResult run(Path folder, Runner runner, ProgressListener listener) {
        if (Files.exists(folder) && !Files.isDirectory(folder)) {
            throw new InvalidInputException(folder + " is a file. A study needs a folder.");
        }
        try (ReplicateJournal journal = new ReplicateJournal(Files.createDirectories(folder), digest)) {
            if (journal.size() > 0) {
                listener.notice("Resuming: " + journal.size() + " of " + count() + " replicates are done.");
            }
            runner.run(
                    this,
                    IntStream.range(0, count())
                            .filter(index -> !journal.has(index))
                            .boxed()
                            .toList(),
                    (index, result) -> {
                        journal.add(index, result);
                        listener.progress("Replicates", journal.size(), count());
                    });
            StudyResult result = new StudyResult(title, journal.outcomes());
            Csv.write(result.results(), folder.resolve("results.csv"));
            Csv.write(result.summary(), folder.resolve("summary.csv"));
            OutputFile.write(folder.resolve("report.html"), result.html());
            return result;
        } catch (IOException | UncheckedIOException e) {
            throw new PolymixException(
                    "Cannot write to " + folder + ": " + e.getMessage()
                            + ". What is done is kept, so the same command will resume.",
                    e);
        }
    }
}
