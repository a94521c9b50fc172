package org.polymix.study;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.polymix.api.Engine;
import org.polymix.api.model.Bounds;
import org.polymix.api.model.Model;
import org.polymix.api.model.Observations;
import org.polymix.api.model.Response;
import org.polymix.api.spi.Family;
import org.polymix.api.spi.Support;
import org.polymix.files.TomlSection;
import org.polymix.formulas.Design;
import org.polymix.formulas.ResponseSpec;
import org.polymix.formulas.options.ResponseSection;
import org.polymix.inference.Simulator;
import org.polymix.inference.Truth;
import org.polymix.tables.Table;

/** One cell of a study's grid: its design, its true parameters and its methods. */
final class Scenario {
    private static final List<String> RESPONSE_KEYS = Stream.concat(
                    ResponseSection.KEYS.stream(),
                    Stream.of(
                            "fixed",
                            "parameters",
                            "residual_covariance",
                            "residual_relation",
                            "trials",
                            "ready_made",
                            CensoringLimits.KEY))
            .toList();
    private static final Pattern PLAIN_RESPONSE = Pattern.compile("(?s)\\s*([\\p{L}\\w.]+)\\s*~.*");

    final String label;
    final List<Method> methods;

    /** The true value of each parameter, or NaN, by the name that {@link #key} gives it. */
    final Map<String, Double> truths = new LinkedHashMap<>();

    private final Engine engine;
    private final TomlSection design;
    private final List<TomlSection> responses;
    private final Function<TomlSection, Table> tables;
    private final Function<TomlSection, Table> further;
    private final TomlSection top;
    private final boolean readyMade;
    private final Truth truth;

    /** The source of a design that is the same in every replicate. */
    private final Optional<Function<RandomGenerator, Model>> constant;

    /** A replicate's model before it is drawn, with the limits of censoring by response. */
    private record Stated(Model model, Map<String, CensoringLimits> limits) {}

    /** Checks all that it can by stating the first replicate. */
    Scenario(
            Engine engine,
            String label,
            TomlSection top,
            Function<TomlSection, Table> tables,
            Function<TomlSection, Table> further) {
        this.top = top;
        this.further = further;
        this.engine = engine;
        this.label = label;
        this.tables = tables;
        methods = Method.parse(engine, top.labels("methods"));
        design = top.section("design", "[design]");
        responses = top.sections("response");
        responses.forEach(response -> response.allowOnly(RESPONSE_KEYS));
        readyMade = responses.get(0).has("ready_made");
        if (responses.stream().anyMatch(response -> response.has("ready_made") != readyMade)) {
            throw top.refuse("either every response is ready_made, or none is.");
        }
        Stated template = state(1, new Random(1));
        truth = new TruthReader(engine, template.model(), !readyMade, truths).read(top, responses);
        if (readyMade) {
            state(top.positive("replicates"), new Random(1));
            constant = Optional.empty();
        } else {
            Function<RandomGenerator, Model> first = source(template);
            // One draw now shows a fault of the design before any replicate runs.
            Objects.requireNonNull(first.apply(new Random(1)));
            constant = design.has("generator") ? Optional.empty() : Optional.of(first);
        }
    }

    static String key(String owner, String name) {
        return owner + ": " + name;
    }

    /** Returns the data of one replicate, numbered from 1. */
    Model replicate(int number, RandomGenerator random) {
        return readyMade
                ? state(number, random).model()
                : constant.orElseGet(() -> source(state(number, random))).apply(random);
    }

    private Function<RandomGenerator, Model> source(Stated stated) {
        Simulator simulator = Simulator.of(engine, stated.model(), truth);
        if (stated.limits().isEmpty()) {
            return simulator::draw;
        }
        return random -> {
            Model drawn = simulator.draw(random);
            Model.Builder censored = Model.builder();
            drawn.groups().forEach(censored::group);
            for (Response response : drawn.responses()) {
                CensoringLimits limits = stated.limits().get(response.name());
                censored.response(limits == null ? response : limits.censor(response));
            }
            return censored.build();
        };
    }

    private Stated state(int number, RandomGenerator random) {
        Optional<Table> generated =
                design.has("generator") ? Optional.of(Generator.table(design, random)) : Optional.empty();
        if (generated.isEmpty()) {
            design.allowOnly(List.of("data", "sheet", "dates", "generator"));
        }
        List<ResponseSpec> specs = new ArrayList<>();
        for (TomlSection response : responses) {
            Table table =
                    response.has("data") ? tables.apply(response) : generated.orElseGet(() -> tables.apply(design));
            ResponseSpec spec = spec(response, withResponse(response, table, number));
            specs.add(
                    readyMade
                            ? spec.censored()
                                    .map(column -> spec.censored(column.replace("{}", Integer.toString(number))))
                                    .orElse(spec)
                            : CensoringLimits.state(response, spec));
        }
        Design built = Design.of(specs, () -> engine);
        Model model = built.model();
        Map<String, CensoringLimits> limits = new HashMap<>();
        List<Observations> observations = new ArrayList<>();
        for (Response response : model.responses()) {
            int index = observations.size();
            TomlSection section = responses.get(index);
            if (section.has(CensoringLimits.KEY)) {
                limits.put(
                        response.name(),
                        new CensoringLimits(section, specs.get(index).table(), built.rows(index)));
            }
            observations.add(
                    section.has("trials")
                            ? response.observations()
                                    .withTrials(DoubleStream.generate(() -> section.positive("trials"))
                                            .limit(response.rows())
                                            .toArray())
                            : response.observations());
        }
        return new Stated(model.withObservations(observations), limits);
    }

    private ResponseSpec spec(TomlSection response, Table table) {
        ResponseSpec spec =
                ResponseSpec.of(table, response.text("formula")).overriddenBy(ResponseSection.options(response));
        for (Map.Entry<String, TomlSection> other :
                ResponseSection.further(top, response).entrySet()) {
            spec = spec.with(other.getKey(), further.apply(other.getValue()));
        }
        return spec;
    }

    /** Adds the ready-made response, or if the table has none, values that only hold its place until it is drawn. */
    private Table withResponse(TomlSection response, Table table, int number) {
        Matcher plain = PLAIN_RESPONSE.matcher(response.text("formula"));
        if (readyMade && (!plain.matches() || !response.text("ready_made").contains("{}"))) {
            throw response.refuse(
                    "ready_made needs {} for the replicate's number, as in \"y{}\", and a plain name left of the"
                            + " formula's ~.");
        }
        if (readyMade && response.has(CensoringLimits.KEY)) {
            throw response.refuse(
                    "a ready_made response is not drawn, so it has no limits. Name the column of its censoring"
                            + " instead, as in censored = \"lost{}\".");
        }
        if (readyMade) {
            return table.with(
                    plain.group(1), table.column(response.text("ready_made").replace("{}", Integer.toString(number))));
        }
        if (!plain.matches() || table.has(plain.group(1))) {
            return table;
        }
        return table.with(plain.group(1), placeholders(response, table.rows()));
    }

    private double[] placeholders(TomlSection response, int rows) {
        Family family = engine.plugin(Family.class, response.text("family"));
        Support support = family.support();
        if (support == Support.CATEGORIES) {
            int kinds = 1
                    + (response.isSection("parameters")
                            ? response.section("parameters", "").keys().size()
                            : response.numbers("parameters").length);
            return IntStream.range(0, rows).mapToDouble(row -> 1 + row % kinds).toArray();
        }
        if (support == Support.SUCCESSES) {
            boolean truncated = response.has("truncated") && response.flag("truncated");
            return IntStream.range(0, rows)
                    .mapToDouble(row -> truncated ? 1 : row % 2)
                    .toArray();
        }
        Bounds bounds = family.bounds();
        boolean whole = bounds.lower() < 1 && bounds.upper() > 2;
        return IntStream.range(0, rows)
                .mapToDouble(row -> whole ? 1 + row % 2 : bounds.fromLink(row % 2))
                .toArray();
    }
}
