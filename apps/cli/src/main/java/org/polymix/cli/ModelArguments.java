package org.polymix.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.polymix.api.InvalidInputException;
import org.polymix.api.fit.FitOptions;
import org.polymix.formulas.ModelFile;
import org.polymix.formulas.ResponseSpec;
import org.polymix.tables.Table;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The arguments that state a model: a table and a formula, or a model file. */
final class ModelArguments {
    @Parameters(index = "0", paramLabel = "DATA|MODEL.toml", description = "A CSV file, or a model file.")
    Path file = Path.of("");

    @Parameters(
            index = "1",
            arity = "0..1",
            paramLabel = "FORMULA",
            description = "An lme4 formula in quotes, such as 'y ~ x + (1 | g)'.")
    @Nullable
    String formula;

    @Option(
            names = "--family",
            paramLabel = "NAME",
            description = "The response's family, such as poisson or probit. Default: normal.")
    @Nullable
    String family;

    @Option(names = "--link", paramLabel = "NAME", description = "Another link than the family's own, such as log.")
    @Nullable
    String link;

    @Option(
            names = "--parameter",
            paramLabel = "FORMULA",
            description = "Fixed effects for a family's own parameter, such as 'theta ~ f'. May be repeated.")
    List<String> parameters = new ArrayList<>();

    @Option(
            names = "--zero-inflated",
            paramLabel = "TERMS",
            description = "Add structural zeros, with fixed effects for their logit, such as 'x + f' or 1.")
    @Nullable
    String zeroInflated;

    @Option(names = "--truncated", description = "Zeros cannot occur.")
    @Nullable
    Boolean truncated;

    @Option(names = "--censored", paramLabel = "COLUMN", description = "The column that says right, left or none.")
    @Nullable
    String censored;

    @Option(
            names = "--column",
            paramLabel = "ROLE=NAME",
            description = "A further column that the family reads. May be repeated.")
    List<String> columns = new ArrayList<>();

    @Option(
            names = "--residual",
            paramLabel = "SPEC",
            description = "A normal response's residual covariance, such as 'us(year | student)'.")
    @Nullable
    String residual;

    @Option(names = "--weights", paramLabel = "COLUMN", description = "The column of weights.")
    @Nullable
    String weights;

    @Option(names = "--factor", paramLabel = "A,B", description = "Columns that are factors, whatever they hold.")
    List<String> factors = new ArrayList<>();

    @Option(
            names = "--levels",
            paramLabel = "COLUMN=a,b,c",
            description = "The order of a factor's levels, reference first. May be repeated.")
    List<String> levels = new ArrayList<>();

    @Option(
            names = "--with",
            paramLabel = "NAME=FILE",
            description = "A further table that the formula can name, such as a pedigree. May be repeated.")
    List<String> further = new ArrayList<>();

    /** Reads the tables, and lets the flags override a model file. */
    StatedModel read(ReadingOptions reading, CommandHost host) {
        StatedModel first = readOwn(reading, host);
        List<ResponseSpec> responses = new ArrayList<>(first.responses());
        for (List<String> args : host.furtherResponses()) {
            responses.addAll(Commands.fill(new ModelArguments(), args, host)
                    .readOwn(reading, host)
                    .responses());
        }
        return new StatedModel(List.copyOf(responses), first.options(), first.requests(), first.inputs());
    }

    private StatedModel readOwn(ReadingOptions reading, CommandHost host) {
        boolean modelFile = file.toString().toLowerCase(Locale.ROOT).endsWith(".toml");
        if (modelFile && formula != null) {
            throw new InvalidInputException(
                    file + " is a model file and holds its own formulas. Drop '" + formula + "'.");
        }
        if (modelFile) {
            ModelFile model = ModelFile.read(file, reading.options(), furtherTables(reading, host));
            return stated(model.responses(), model.options(), model.requests());
        }
        if (formula == null) {
            throw new InvalidInputException("A formula must follow " + file
                    + ", in quotes, such as 'y ~ x + (1 | g)'. The name of a model file ends in .toml.");
        }
        ResponseSpec spec = ResponseSpec.of(reading.read(file, host), formula);
        for (Map.Entry<String, Table> table : furtherTables(reading, host).entrySet()) {
            spec = spec.with(table.getKey(), table.getValue());
        }
        return stated(List.of(spec), FitOptions.defaults(), Map.of());
    }

    private Map<String, Table> furtherTables(ReadingOptions reading, CommandHost host) {
        Map<String, Table> tables = new LinkedHashMap<>();
        for (String pair : further) {
            int equals = pair.indexOf('=');
            if (equals < 1 || equals == pair.length() - 1) {
                throw new InvalidInputException(
                        "--with takes a name and a file, as in ped=pedigree.csv, but got '" + pair + "'.");
            }
            String name = pair.substring(0, equals).strip();
            if (tables.containsKey(name)) {
                throw new InvalidInputException("--with gives the name '" + name + "' twice. Give each table its own.");
            }
            tables.put(name, reading.readFurther(host.path(pair.substring(equals + 1)), host));
        }
        return tables;
    }

    private StatedModel stated(List<ResponseSpec> given, FitOptions options, Map<String, List<String>> requests) {
        List<ResponseSpec> responses = new ArrayList<>(given);
        setOnOnly(responses, "--family", family, ResponseSpec::family);
        setOnOnly(responses, "--residual", residual, ResponseSpec::residual);
        setOnOnly(responses, "--weights", weights, ResponseSpec::weights);
        modify(responses);
        for (String column : items(String.join(",", factors))) {
            setWherePresent(responses, column, spec -> spec.factors(column));
        }
        for (String order : levels) {
            int equals = order.indexOf('=');
            if (equals < 1) {
                throw new InvalidInputException(
                        "--levels takes a column and its labels, as in grade=low,high, but got '" + order + "'.");
            }
            String column = order.substring(0, equals).strip();
            setWherePresent(responses, column, spec -> spec.levels(column, items(order.substring(equals + 1))));
        }
        Stream<Path> tables = responses.stream()
                .flatMap(spec -> Stream.concat(Stream.of(spec.table()), spec.further().values().stream()))
                .map(table -> Path.of(table.name()));
        return new StatedModel(
                List.copyOf(responses),
                options,
                requests,
                Stream.concat(Stream.of(file), tables).toList());
    }

    private void modify(List<ResponseSpec> responses) {
        setOnOnly(responses, "--link", link, ResponseSpec::link);
        setOnOnly(responses, "--zero-inflated", zeroInflated, ResponseSpec::zeroInflated);
        setOnOnly(responses, "--truncated", truncated, ResponseSpec::truncated);
        setOnOnly(responses, "--censored", censored, ResponseSpec::censored);
        setOnOnly(
                responses,
                "--parameter",
                parameters.isEmpty() ? null : parameters.toArray(String[]::new),
                ResponseSpec::parameter);
        for (String column : columns) {
            int equals = column.indexOf('=');
            if (equals < 1 || equals == column.length() - 1) {
                throw new InvalidInputException(
                        "--column takes a role and a column's name, as in ROLE=NAME, but got '" + column + "'.");
            }
            String role = column.substring(0, equals).strip();
            setOnOnly(
                    responses,
                    "--column",
                    column.substring(equals + 1).strip(),
                    (spec, name) -> spec.column(role, name));
        }
    }

    private <T> void setOnOnly(
            List<ResponseSpec> responses,
            String flag,
            @Nullable T value,
            BiFunction<ResponseSpec, T, ResponseSpec> setter) {
        if (value == null) {
            return;
        }
        if (responses.size() > 1) {
            String key = flag.equals("--column") ? "columns" : flag.substring(2);
            throw new InvalidInputException(flag + " applies to one response, but " + file + " has " + responses.size()
                    + ". Set '" + key + "' in the file instead.");
        }
        responses.set(0, setter.apply(responses.get(0), value));
    }

    private static void setWherePresent(
            List<ResponseSpec> responses, String column, UnaryOperator<ResponseSpec> setter) {
        boolean exact = responses.stream().anyMatch(spec -> spec.table().has(column));
        Predicate<ResponseSpec> has = spec -> exact
                ? spec.table().has(column)
                : spec.table().columnNames().stream().anyMatch(column::equalsIgnoreCase);
        if (responses.stream().noneMatch(has)) {
            throw InvalidInputException.unknown(
                    "column",
                    column,
                    responses.stream()
                            .flatMap(spec -> spec.table().columnNames().stream())
                            .distinct()
                            .toList());
        }
        responses.replaceAll(spec -> has.test(spec) ? setter.apply(spec) : spec);
    }

    private static List<String> items(String list) {
        return Arrays.stream(list.split(",", -1))
                .map(String::strip)
                .filter(item -> !item.isEmpty())
                .toList();
    }

    /** A model as it was stated, with the options and requests of its file and the files that were read. */
    record StatedModel(
            List<ResponseSpec> responses, FitOptions options, Map<String, List<String>> requests, List<Path> inputs) {}
}
