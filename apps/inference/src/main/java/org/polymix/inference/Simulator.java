package org.polymix.inference;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiFunction;
import java.util.function.DoubleSupplier;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.random.Well512a;
import org.polymix.api.Engine;
import org.polymix.api.InvalidInputException;
import org.polymix.api.fit.Fit;
import org.polymix.api.fit.Matrix;
import org.polymix.api.fit.ProgressListener;
import org.polymix.api.model.Group;
import org.polymix.api.model.Model;
import org.polymix.api.model.Observations;
import org.polymix.api.model.Response;
import org.polymix.inference.simulation.EffectSampler;
import org.polymix.inference.simulation.ResponseSampler;
import org.polymix.inference.simulation.Threads;
import org.polymix.tables.Column;
import org.polymix.tables.Table;

/** Draws new effects and new responses for a model's design. One simulator serves any number of threads. */
public final class Simulator {
    private static final int MOST_REPLICATES = 1_000_000;

    private final Model model;
    private final double degrees;
    private final List<String> caveats;
    private final Map<String, EffectSampler> groups = new LinkedHashMap<>();
    private final Map<String, double[]> kept = new HashMap<>();
    private final List<ResponseSampler> samplers = new ArrayList<>();

    private Simulator(Engine engine, Model model, Truth truth) {
        this.model = model;
        degrees = truth.degrees();
        caveats = truth.isSeparated()
                ? List.of("The fit has infinite estimates, through separation. The rows that they predict perfectly"
                        + " are the same in every draw, so the draws say nothing of those estimates.")
                : List.of();
        for (Group group : model.groups()) {
            String name = group.name();
            groups.put(name, new EffectSampler(engine, group, truth.group(name), truth.relation(name)));
        }
        for (Response response : model.responses()) {
            samplers.add(new ResponseSampler(engine, response, truth.ofResponse(response.name())));
        }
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

    void requireWholeData() {
        samplers.forEach(ResponseSampler::requireUncensored);
    }

    private Model responses(RandomGenerator random) {
        Map<String, double[]> effects = new HashMap<>(kept);
        DoubleSupplier scales = scales(random);
        if (kept.isEmpty()) {
            groups.forEach((name, group) -> effects.put(name, group.draw(random, scales)));
        }
        return model.withObservations(
                samplers.stream().map(sampler -> sampler.draw(effects, random)).toList());
    }

    /** Returns the factors that turn normal effects into t ones of the same covariance. */
    private DoubleSupplier scales(RandomGenerator random) {
        if (!Double.isFinite(degrees)) {
            return () -> 1;
        }
        GammaDistribution mixing =
                new GammaDistribution(new Well512a(random.nextLong()), degrees / 2, 2 / (degrees - 2));
        return () -> 1 / Math.sqrt(mixing.sample());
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
        return Stream.concat(caveats.stream(), samplers.stream().flatMap(sampler -> sampler.warnings.stream()))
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
}
