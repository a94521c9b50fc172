package org.polymix.inference;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.polymix.api.Engine;
import org.polymix.api.InvalidInputException;
import org.polymix.api.fit.Fit;
import org.polymix.api.fit.ResponseFit;
import org.polymix.api.model.Response;
import org.polymix.tables.ModelSource;
import org.polymix.tables.internal.Application;
import org.polymix.tables.internal.Coder;

/** Marginal means and their differences, as emmeans gives them. Immutable. */
public final class Means {
    private final List<Row> means = new ArrayList<>();
    private final List<Row> pairs = new ArrayList<>();
    private final List<String> notes = new ArrayList<>();
    private final double level;

    /** A mean, or a comparison of two. The numbers of one that is not estimable are NaN. */
    public interface Row {
        /** Returns the name of the response. */
        String response();

        /** Returns a mean's labels before the bar, or a comparison such as {@code PBO - TRT} or {@code PBO / TRT}. */
        String name();

        /** Returns each predictor's label, in order. A comparison has only those after the bar. */
        Map<String, String> at();

        /** Returns the mean, difference or ratio. */
        double estimate();

        /** Returns its standard error. */
        double standardError();

        /** Returns the degrees of freedom, which are infinite for a z test. */
        double degrees();

        /** Returns the lower confidence limit. That of a comparison is adjusted. */
        double lower();

        /** Returns the upper confidence limit. */
        double upper();

        /** Returns the adjusted p-value of a comparison, or NaN for a mean. */
        double probability();

        /** Tells whether the data determine it. */
        boolean estimable();
    }

    private Means(Engine engine, SavedFit saved, MeansOptions options) {

        level = options.level;
        Fit fit = saved.fit();
        List<String> responses = responses(
                saved.coder(), fit.responses().stream().map(ResponseFit::name).toList(), options);
        notes.addAll(saved.provenance().check(engine, false));
        if (!fit.converged()) {
            notes.add("The fit did not converge, so these means are unreliable.");
        }
        for (String name : responses) {
            ResponseFit response = fit.response(name);
            MeansTable table = new MeansTable(engine, saved, response, options);
            means.addAll(table.means);
            pairs.addAll(table.pairs);
            table.notes.forEach(note -> notes.add(fit.responses().size() > 1 ? response.name() + ": " + note : note));
        }
    }

    /**
     * Computes the means of a saved fit.
     *
     * @throws InvalidInputException for an unknown predictor or control, or a grid that is too large
     */
    public static Means of(Engine engine, SavedFit saved, MeansOptions options) {
        return new Means(engine, saved, options);
    }

    /** Computes the means of a fit of this source's model. */
    public static Means of(Engine engine, ModelSource source, Fit fit, MeansOptions options) {
        return of(engine, SavedFit.of(engine, source, fit), options);
    }

    /**
     * Tries the options on a model before any time is spent on its fit.
     *
     * @throws InvalidInputException for an unknown predictor or control, or a grid that is too large
     */
    public static void check(ModelSource source, MeansOptions options) {
        Coder coder = Application.of(source).coder(source);
        List<String> names =
                source.model().responses().stream().map(Response::name).toList();
        for (String response : responses(coder, names, options)) {
            MeansTable.check(new MeansGrid(coder, response, options), options);
        }
    }

    /** Returns the means. The first predictor varies fastest. */
    public List<Row> means() {
        return List.copyOf(means);
    }

    /** Returns the comparisons, within each level of what follows the bar. */
    public List<Row> pairs() {
        return List.copyOf(pairs);
    }

    /** Returns the level of the intervals. */
    public double level() {
        return level;
    }

    /** Returns what was averaged over and held fixed, the scale, the adjustment, and what is not estimable. */
    public List<String> notes() {
        return List.copyOf(notes);
    }

    /** Returns the responses that have all the named predictors. */
    private static List<String> responses(Coder coder, List<String> names, MeansOptions options) {
        if (options.multiplicity() == MeansOptions.Multiplicity.DUNNETT && options.control.isEmpty()) {
            throw new InvalidInputException(
                    "Dunnett's adjustment compares each mean with a control. Name it with {control}.");
        }
        if (!options.response.map(names::contains).orElse(true)) {
            throw InvalidInputException.unknown("response", options.response.orElseThrow(), names);
        }
        List<String> chosen = options.response.map(List::of).orElse(names);
        List<Coder.Axis> all = axes(coder, chosen);
        if (all.isEmpty()) {
            throw new InvalidInputException(
                    "Marginal means need a formula with a predictor among its fixed effects, and this model has none.");
        }
        for (String name : options.named()) {
            if (MeansGrid.find(all, name).isEmpty()) {
                throw InvalidInputException.unknown(
                        "fixed predictor",
                        name,
                        all.stream().map(Coder.Axis::name).distinct().toList());
            }
        }
        List<String> suited = chosen.stream()
                .filter(response -> options.named().stream()
                        .allMatch(name ->
                                MeansGrid.find(coder.axes(response), name).isPresent()))
                .toList();
        if (suited.isEmpty()) {
            throw new InvalidInputException(
                    "No one response has all the predictors of the means '" + options.spec + "'.");
        }
        List<String> columns =
                axes(coder, suited).stream().map(Coder.Axis::name).distinct().toList();
        for (String name : options.values.keySet()) {
            if (!columns.contains(name)) {
                throw InvalidInputException.unknown("covariate", name, columns);
            }
        }
        return suited;
    }

    private static List<Coder.Axis> axes(Coder coder, List<String> responses) {
        return responses.stream()
                .flatMap(response -> coder.axes(response).stream())
                .toList();
    }
}
