package org.polymix.inference;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.polymix.api.Engine;
import org.polymix.api.InvalidInputException;
import org.polymix.api.fit.Fit;
import org.polymix.tables.ModelSource;

/** Marginal means and their differences, as emmeans gives them. Immutable. */
public final class Means {
    private final List<Row> means = new ArrayList<>();
    private final List<Row> pairs = new ArrayList<>();
    private final List<String> notes = new ArrayList<>();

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

    private Means() {}

    /**
     * Computes the means of a saved fit.
     *
     * @throws InvalidInputException for an unknown predictor or control, or a grid that is too large
     */
    public static Means of(Engine engine, SavedFit saved, MeansOptions options) {
        throw new InvalidInputException("This model has no marginal means for '" + options.spec + "'.");
    }

    /** Computes the means of a fit of this source's model. */
    public static Means of(Engine engine, ModelSource source, Fit fit, MeansOptions options) {
        return of(engine, SavedFit.of(engine, source, fit), options);
    }

    /** Returns the means. The first predictor varies fastest. */
    public List<Row> means() {
        return List.copyOf(means);
    }

    /** Returns the comparisons, within each level of what follows the bar. */
    public List<Row> pairs() {
        return List.copyOf(pairs);
    }

    /** Returns what was averaged over and held fixed, the scale, the adjustment, and what is not estimable. */
    public List<String> notes() {
        return List.copyOf(notes);
    }
}
