package org.polymix.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.polymix.api.Engine;
import org.polymix.api.InvalidInputException;
import org.polymix.api.fit.FitOptions;
import org.polymix.api.spi.Approximation;
import org.polymix.api.spi.Family;
import org.polymix.api.spi.Modifier;
import org.polymix.files.options.Option;
import org.polymix.files.options.Option.Kind;
import org.polymix.files.options.OptionValues;
import org.polymix.formulas.ModelFile;
import org.polymix.formulas.ResponseSpec;
import org.polymix.formulas.options.EstimationOptions;
import org.polymix.formulas.options.RequestOptions;
import org.polymix.formulas.options.ResponseOptions;
import org.polymix.tables.Table;
import picocli.CommandLine.Parameters;

/** The arguments that state a model: a table and a formula, or a model file. */
final class ModelArguments {
    private static final Option WITH = Option.of(
            "with", Kind.PAIRS, "NAME=FILE", "A further table that the formula can name, such as a pedigree.");

    static final List<Option> OPTIONS = Action.join(ResponseOptions.FLAGS, List.of(WITH));

    @Parameters(index = "0", paramLabel = "DATA|MODEL.toml", description = "A CSV file, or a model file.")
    Path file = Path.of("");

    @Parameters(
            index = "1",
            arity = "0..1",
            paramLabel = "FORMULA",
            description = "An lme4 formula in quotes, such as 'y ~ x + (1 | g)'.")
    @Nullable
    String formula;

    /** Reads the tables, and lets the flags override a model file. */
    StatedModel read(OptionValues flags, Session session) {
        CommandHost host = session.host();
        TableSource source = new TableSource(flags, host);
        Optional<ModelFile> model = modelFile(flags, source, host);
        List<ResponseSpec> responses = overridden(
                model.map(ModelFile::responses).orElseGet(() -> List.of(response(flags, source, host))), flags);
        for (List<String> args : host.furtherResponses()) {
            ModelArguments other = new ModelArguments();
            OptionValues own = Flags.parse(Flags.parser("polymix fit", other, OPTIONS), OPTIONS, args, host);
            responses.addAll(other.overridden(List.of(other.response(own, source, host)), own));
        }
        source.requireOptionsUsed();
        flags.pairs(WITH).keySet().forEach(name -> requireNamed(name, responses));
        FitOptions options = model.map(ModelFile::options).orElse(FitOptions.defaults());
        Set<String> claimed = new HashSet<>();
        responses.replaceAll(spec -> withSettings(spec, options.settings(), flags, session, claimed));
        flags.pairs(EstimationOptions.SET).keySet().forEach(name -> requireDeclared(name, claimed, session));
        Map<Option, List<String>> requests = new HashMap<>();
        model.ifPresent(found ->
                found.requests().forEach((name, texts) -> requests.put(Option.named(name, RequestOptions.ALL), texts)));
        Stream<Path> tables = responses.stream()
                .flatMap(spec -> Stream.concat(Stream.of(spec.table()), spec.further().values().stream()))
                .map(table -> Path.of(table.name()));
        List<Path> inputs = Stream.concat(Stream.of(file), tables).toList();
        return new StatedModel(
                List.copyOf(responses), new StatedFit(options, OptionValues.of(requests), claimed, inputs));
    }

    private Optional<ModelFile> modelFile(OptionValues flags, TableSource source, CommandHost host) {
        if (!file.toString().toLowerCase(Locale.ROOT).endsWith(".toml")) {
            return Optional.empty();
        }
        if (formula != null) {
            throw new InvalidInputException(
                    file + " is a model file and holds its own formulas. Drop '" + formula + "'.");
        }
        return Optional.of(ModelFile.read(file, source.options(), furtherTables(flags, source, host)));
    }

    private ResponseSpec response(OptionValues flags, TableSource source, CommandHost host) {
        if (formula == null) {
            throw new InvalidInputException("A formula must follow " + file
                    + ", in quotes, such as 'y ~ x + (1 | g)'. The name of a model file ends in .toml.");
        }
        ResponseSpec spec = ResponseSpec.of(source.read(file), formula);
        for (Map.Entry<String, Table> table : furtherTables(flags, source, host).entrySet()) {
            spec = spec.with(table.getKey(), table.getValue());
        }
        return spec;
    }

    private static Map<String, Table> furtherTables(OptionValues flags, TableSource source, CommandHost host) {
        Map<String, Table> tables = new LinkedHashMap<>();
        flags.pairs(WITH).forEach((name, path) -> tables.put(name, source.readFurther(host.path(path))));
        return tables;
    }

    /** What declares a column serves each table that has it. Any other flag needs a model of one response. */
    private List<ResponseSpec> overridden(List<ResponseSpec> stated, OptionValues flags) {
        List<ResponseSpec> responses = new ArrayList<>(stated);
        for (Option option : flags.only(ResponseOptions.FLAGS).given()) {
            if (option.equals(ResponseOptions.FACTOR)) {
                flags.list(option).forEach(column -> setWherePresent(responses, column, spec -> spec.factors(column)));
            } else if (option.equals(ResponseOptions.LEVELS)) {
                flags.entries(option)
                        .forEach((column, order) ->
                                setWherePresent(responses, column, spec -> spec.levels(column, order)));
            } else if (responses.size() == 1) {
                responses.set(0, responses.get(0).overriddenBy(flags.only(List.of(option))));
            } else {
                throw new InvalidInputException(option + " applies to one response, but " + file + " has "
                        + responses.size() + ". Set '" + option.key() + "' in the file instead.");
            }
        }
        return responses;
    }

    /**
     * Gives a response the settings that its family and modifiers declare, and adds all that they declare to those
     * claimed.
     */
    private static ResponseSpec withSettings(
            ResponseSpec spec, Map<String, String> ofFile, OptionValues flags, Session session, Set<String> claimed) {
        Map<String, String> settings = new HashMap<>(ofFile);
        settings.putAll(spec.options().pairs(ResponseOptions.SETTINGS));
        settings.putAll(flags.pairs(EstimationOptions.SET));
        if (settings.isEmpty()) {
            return spec;
        }
        Engine engine = session.engine().get();
        Set<String> declared =
                new HashSet<>(engine.plugin(Family.class, spec.family()).settings());
        ResponseOptions.modifiers(spec.options())
                .forEach(name ->
                        declared.addAll(engine.plugin(Modifier.class, name).settings()));
        settings.keySet().retainAll(declared);
        claimed.addAll(declared);
        String[] pairs = settings.entrySet().stream()
                .map(setting -> setting.getKey() + "=" + setting.getValue())
                .toArray(String[]::new);
        return spec.option(ResponseOptions.SETTINGS.name(), pairs);
    }

    private static void requireDeclared(String setting, Set<String> claimed, Session session) {
        Set<String> declared = new TreeSet<>(claimed);
        session.engine().get().plugins(Approximation.class).forEach(method -> declared.addAll(method.settings()));
        if (!declared.contains(setting)) {
            throw InvalidInputException.unknown("setting", setting, declared);
        }
    }

    private static void requireNamed(String table, List<ResponseSpec> responses) {
        Pattern word = Pattern.compile("(?<![\\w.])" + Pattern.quote(table) + "(?![\\w.])");
        Stream<String> texts = responses.stream()
                .flatMap(spec -> Stream.concat(
                        Stream.of(spec.formula()),
                        ResponseOptions.ALL.stream().flatMap(option -> spec.options().list(option).stream())));
        if (texts.noneMatch(text -> word.matcher(text).find())) {
            throw new InvalidInputException("No formula names the table '" + table
                    + "' of {with}. Name it, as in (1 | pedigree(id, " + table + ")), or drop it.");
        }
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

    /** A model as it was stated. */
    record StatedModel(List<ResponseSpec> responses, StatedFit fit) {}
}
