package org.polymix.inference;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.polymix.api.Engine;
import org.polymix.api.InvalidInputException;
import org.polymix.api.fit.Alias;
import org.polymix.api.fit.Fit;
import org.polymix.api.fit.ResponseFit;
import org.polymix.api.model.Response;
import org.polymix.inference.means.MeansRequest;
import org.polymix.inference.means.MeansScale;
import org.polymix.inference.means.MeansTable;
import org.polymix.inference.saving.StoredFit;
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

    private record Line(
            String response,
            String name,
            Map<String, String> at,
            double estimate,
            double standardError,
            double degrees,
            double lower,
            double upper,
            double probability,
            boolean estimable)
            implements Row {
        static Row of(String response, MeansTable.Entry entry) {
            MeansScale.Shown shown = entry.shown();
            return new Line(
                    response,
                    entry.name(),
                    Collections.unmodifiableMap(entry.at()),
                    shown.estimate(),
                    shown.error(),
                    entry.value().degrees(),
                    shown.lower(),
                    shown.upper(),
                    entry.probability(),
                    !Double.isNaN(entry.value().estimate()));
        }
    }

    /** @param stored is asked only for a fit that lacks its aliases, since it digests all the data */
    private Means(Engine engine, Fit fit, Coder coder, Supplier<StoredFit> stored, MeansRequest request) {
        level = request.level();
        List<String> names = fit.responses().stream().map(ResponseFit::name).toList();
        if (!fit.converged()) {
            notes.add("The fit did not converge, so these means are unreliable.");
        }
        for (String name : request.responses(coder, names)) {
            ResponseFit response = fit.response(name);
            MeansTable table = new MeansTable(
                    engine, fit, coder, response, columns -> aliases(engine, stored, response, columns), request);
            table.means.forEach(entry -> means.add(Line.of(name, entry)));
            table.pairs.forEach(entry -> pairs.add(Line.of(name, entry)));
            table.notes.forEach(note -> notes.add(names.size() > 1 ? name + ": " + note : note));
        }
    }

    /**
     * Computes the means of a saved fit.
     *
     * @throws InvalidInputException for an unknown predictor or control, or a grid that is too large
     */
    public static Means of(Engine engine, SavedFit saved, MeansOptions options) {
        StoredFit stored = saved.stored();
        List<String> warnings = stored.provenance().check(engine, false);
        Means means = new Means(engine, stored.fit(), stored.coder(), () -> stored, options.request());
        means.notes.addAll(0, warnings);
        return means;
    }

    /** Computes the means of a fit of this source's model. */
    public static Means of(Engine engine, ModelSource source, Fit fit, MeansOptions options) {
        Coder coder = Application.of(source).coder(source);
        StoredFit.requireSameDimensions(source.model(), fit);
        return new Means(engine, fit, coder, () -> StoredFit.of(engine, source, fit), options.request());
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
        MeansRequest request = options.request();
        for (String response : request.responses(coder, names)) {
            MeansTable.check(coder, response, request);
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

    private static List<Alias> aliases(
            Engine engine, Supplier<StoredFit> stored, ResponseFit response, List<String> columns) {
        if (StoredFit.knowsAliases(response, columns)) {
            return response.aliases();
        }
        StoredFit old = stored.get();
        return old.aliases(engine, response, columns)
                .orElseThrow(() -> new InvalidInputException("This fit dropped columns, and its file is too old to say"
                        + " which means are estimable. Fit and save again, or put the fitted data back at "
                        + String.join(" and ", old.data()) + "."));
    }
}
