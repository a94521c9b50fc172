package org.polymix.inference;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.random.Well512a;
import org.jspecify.annotations.Nullable;
import org.polymix.api.Engine;
import org.polymix.api.InvalidInputException;
import org.polymix.api.fit.Fit;
import org.polymix.api.fit.Matrix;
import org.polymix.api.fit.ProgressListener;
import org.polymix.api.model.Group;
import org.polymix.api.model.Model;
import org.polymix.api.model.Observations;
import org.polymix.api.model.Relatedness;
import org.polymix.api.model.Residual;
import org.polymix.api.model.Response;
import org.polymix.api.spi.Family;
import org.polymix.api.spi.Parameter;
import org.polymix.files.Numbers;
import org.polymix.tables.Column;
import org.polymix.tables.Table;

/** Draws new effects and new responses for a model's design. One simulator serves any number of threads. */
public final class Simulator {
    private static final int MOST_REPLICATES = 1_000_000;

    private final Model model;
    private final double degrees;
    private final List<String> caveats;
    private final List<Gaussian> groups = new ArrayList<>();
    private final Map<String, UnaryOperator<double[]>> correlators = new HashMap<>();
    private final Map<String, double[]> kept = new HashMap<>();
    private final List<ResponseSampler> sources = new ArrayList<>();

    private Simulator(Engine engine, Model model, Truth truth) {
        this.model = model;
        degrees = truth.degrees();
        caveats = truth.isSeparated()
                ? List.of("The fit has infinite estimates, through separation. The rows that they predict perfectly"
                        + " are the same in every draw, so the draws say nothing of those estimates.")
                : List.of();
        model.groups()
                .forEach(group -> groups.add(new Gaussian(
                        truth.group(group.name()),
                        group.components().size(),
                        "the effects of '" + group.name() + "'")));
        for (Group group : model.groups()) {
            group.relatedness()
                    .ifPresent(related -> correlators.put(
                            group.name(),
                            correlator(
                                    engine,
                                    related,
                                    truth.relation(group.name()),
                                    "the levels of '" + group.name() + "'")));
        }
        model.responses().forEach(response -> sources.add(new ResponseSampler(engine, response, truth)));
    }

    private static UnaryOperator<double[]> correlator(
            Engine engine, Relatedness related, double[] natural, String what) {
        List<String> names = related.levels().names();
        if (natural.length != names.size()) {
            throw new InvalidInputException("The relation between " + what + " needs true values for " + names
                    + ", but has " + natural.length + ".");
        }
        return engine.correlator(related, natural);
    }

    /** Turns independent levels with the covariance Γ into Q⁻¹ ⊗ Γ, one component at a time. */
    private double[] related(Group group, double[] effects) {
        UnaryOperator<double[]> correlator = correlators.get(group.name());
        for (int c = 0; correlator != null && c < group.components().size(); c++) {
            int component = c;
            double[] levels = new double[group.levels().size()];
            Arrays.setAll(levels, level -> effects[group.column(level, component)]);
            double[] mixed = correlator.apply(levels);
            for (int level = 0; level < mixed.length; level++) {
                effects[group.column(level, component)] = mixed[level];
            }
        }
        return effects;
    }

    /** Returns a simulator at given parameters. {@link Truth#of} gives those of a fit. */
    public static Simulator of(Engine engine, Model model, Truth truth) {
        return new Simulator(engine, model, truth);
    }

    /** Returns a simulator that keeps the predicted effects of a fit of this model, and draws only responses. */
    public static Simulator keepingEffects(Engine engine, Model model, Fit fit) {
        Simulator simulator = of(engine, model, Truth.of(fit));
        for (Group group : model.groups()) {
            Matrix predicted = fit.effects(group.name()).values();
            double[] values =
                    new double[group.levels().size() * group.components().size()];
            for (int level = 0; level < group.levels().size(); level++) {
                for (int c = 0; c < group.components().size(); c++) {
                    values[group.column(level, c)] = predicted.get(level, c);
                }
            }
            simulator.kept.put(group.name(), values);
        }
        return simulator;
    }

    /**
     * Returns the model with simulated responses. {@link Seeds#generator} gives the generator of a replicate.
     *
     * @throws InvalidInputException if a row is censored, since the model does not say how that arises
     */
    public Model draw(RandomGenerator random) {
        requireWholeData();
        return responses(random);
    }

    /** New values beside the old marks of censoring would be data from no model, and their fits would be biased. */
    void requireWholeData() {
        for (ResponseSampler source : sources) {
            if (source.censoring.isPresent()) {
                throw new InvalidInputException("Replicates of '" + source.response.name()
                        + "' cannot be fitted: the model does not say how its column for '"
                        + source.censoring.get()
                        + "' arises, as when a row would be censored. Use {profile} for intervals, or simulate the"
                        + " values and censor them by your design's own rule.");
            }
        }
    }

    private Model responses(RandomGenerator random) {
        Map<String, double[]> effects = new HashMap<>(kept);
        GammaDistribution mixing = Double.isFinite(degrees)
                ? new GammaDistribution(new Well512a(random.nextLong()), degrees / 2, 2 / (degrees - 2))
                : null;
        for (int g = 0; kept.isEmpty() && g < groups.size(); g++) {
            Group group = model.groups().get(g);
            DoubleStream.Builder values = DoubleStream.builder();
            for (int level = 0; level < group.levels().size(); level++) {
                double scale = mixing == null ? 1 : 1 / Math.sqrt(mixing.sample());
                DoubleStream.of(groups.get(g).draw(random)).forEach(value -> values.add(scale * value));
            }
            effects.put(group.name(), related(group, values.build().toArray()));
        }
        return model.withObservations(
                sources.stream().map(source -> source.draw(effects, random)).toList());
    }

    /** Returns the columns response and line, and sim_1, sim_2 and so on, with the rows of all responses. */
    public Table table(long seed, int replicates, int threads, ProgressListener listener) {
        requireCount(replicates, 1);
        Column[] columns = new Column[replicates];
        AtomicInteger done = new AtomicInteger();
        Threads.run(
                threads,
                IntStream.range(0, replicates).boxed().toList(),
                index -> Column.ofText(cells(responses(Seeds.generator(seed, index + 1)), Observations::text)),
                (index, column) -> {
                    columns[index] = column;
                    listener.progress("Replicates", done.incrementAndGet(), replicates);
                });
        Table.Builder table = Table.builder("simulations")
                .text("response", cells(model, (y, row) -> y.name()))
                .text("line", cells(model, (y, row) -> Integer.toString(y.line(row))));
        IntStream.range(0, replicates).forEach(index -> table.column("sim_" + (index + 1), columns[index]));
        return table.build();
    }

    /** Returns what the simulation leaves out of the model. */
    public List<String> warnings() {
        return Stream.concat(caveats.stream(), sources.stream().flatMap(source -> source.warnings.stream()))
                .toList();
    }

    static void requireCount(int replicates, int least) {
        if (replicates < least || replicates > MOST_REPLICATES) {
            throw new InvalidInputException(
                    "The number of replicates must be from " + least + " to a million, not " + replicates + ".");
        }
    }

    private static String[] cells(Model model, BiFunction<Observations, Integer, String> cell) {
        return model.responses().stream()
                .map(Response::observations)
                .flatMap(y -> IntStream.range(0, y.size()).mapToObj(row -> cell.apply(y, row)))
                .toArray(String[]::new);
    }

    private static final class ResponseSampler {
        private final List<String> warnings = new ArrayList<>();
        private final Response response;
        private final Family family;
        private final Observations coded;
        private final double[] fixed;
        private final RowParameters parameters;
        /** The role of the column that marks censored rows, if there are any. */
        private final Optional<String> censoring;

        private final @Nullable Gaussian errors;

        private final Optional<UnaryOperator<double[]>> correlator;

        ResponseSampler(Engine engine, Response response, Truth truth) {
            this.response = response;
            family = engine.family(response.family(), response.modifications());
            String name = response.name();
            correlator = response.residual()
                    .flatMap(Residual::relatedness)
                    .map(related -> correlator(
                            engine, related, truth.residualRelation(name), "the residuals of '" + name + "'"));
            coded = family.code(response.observations());
            fixed = response.fixed()
                    .times(response.fixedNames().stream()
                            .mapToDouble(column -> truth.fixed(name, column))
                            .toArray());
            int components = response.residual()
                    .map(residual -> residual.components().size())
                    .orElse(1);
            errors = family.isGaussian()
                    ? new Gaussian(truth.residual(name), components, "the residuals of '" + name + "'")
                    : null;
            List<Parameter> own = errors != null ? List.of() : family.parameters(coded);
            List<String> names = own.stream().map(Parameter::name).toList();
            List<String> all = names.stream()
                    .flatMap(each -> RowParameters.coefficients(each, response).stream())
                    .toList();
            List<String> given = truth.familyNames(name)
                    .filter(fitted -> !response.parameterDesigns().isEmpty())
                    .orElse(all);
            if (truth.family(name).length < given.size()) {
                throw new InvalidInputException(
                        "The family of '" + name + "' needs true values for " + String.join(", ", all) + ".");
            }
            parameters = new RowParameters(
                    names, own.stream().map(Parameter::bounds).toList(), given, truth.family(name), response);
            censoring = family.censoring().filter(role -> FittedResponse.isCensored(family, response));
            if (censoring.isPresent()) {
                warnings.add("The draws of '" + name + "' take its column for '" + censoring.get()
                        + "' as zero in every row. So a censored response is drawn as it is before censoring.");
            }
            if (truth.family(name).length > given.stream().filter(all::contains).count()) {
                warnings.add("The dispersion of '" + name + "' belongs to no distribution, so it is simulated as 1.");
            }
            if (errors == null && response.hasWeights()) {
                warnings.add("The weights of '" + name
                        + "' belong to no distribution, so each row is simulated as one observation.");
            }
        }

        Observations draw(Map<String, double[]> effects, RandomGenerator random) {
            double[] eta = fixed.clone();
            response.effects().forEach((group, z) -> {
                double[] product = z.times(Objects.requireNonNull(effects.get(group)));
                Arrays.setAll(eta, row -> eta[row] + product[row]);
            });
            double[] noise = errors == null ? new double[0] : noise(errors, random);
            double[] y = new double[eta.length];
            for (int row = 0; row < y.length; row++) {
                double at = eta[row] + response.offset(row);
                if (errors == null) {
                    y[row] = drawRow(row, at, random);
                } else {
                    y[row] = at + noise[row] / Math.sqrt(response.weight(row));
                }
            }
            return coded.withValues(y);
        }

        private double drawRow(int row, double eta, RandomGenerator random) {
            boolean columns = FittedResponse.hasColumns(family);
            Family own = columns ? family.withColumns(FittedResponse.columns(response, row)) : family;
            double y = own.draw(eta, coded.trials(row), parameters.at(row), random);
            if (Double.isNaN(y)) {
                throw new InvalidInputException(coded.place(row) + ": '" + response.name()
                        + "' has no distribution at the linear predictor " + Numbers.format(eta) + " that was drawn. "
                        + (columns
                                ? "Check that the family's density has a total of one at this row's columns."
                                : "Choose a link that keeps the mean in its range."));
            }
            return y;
        }

        /** Returns each row's residual at a weight of 1. */
        private double[] noise(Gaussian unit, RandomGenerator random) {
            Residual residual = response.residual().orElse(null);
            double[] noise = new double[response.rows()];
            if (residual == null || correlator.isPresent()) {
                Arrays.setAll(noise, row -> unit.draw(random)[0]);
                return correlator.map(mix -> mix.apply(noise)).orElse(noise);
            }
            Map<Integer, List<Integer>> units = new LinkedHashMap<>();
            for (int row = 0; row < noise.length; row++) {
                units.computeIfAbsent(residual.unit(row), key -> new ArrayList<>())
                        .add(row);
            }
            for (List<Integer> rows : units.values()) {
                double[] normals = unit.normals(random);
                rows.forEach(row -> noise[row] = unit.component(residual.component(row), normals));
            }
            return noise;
        }
    }
}
