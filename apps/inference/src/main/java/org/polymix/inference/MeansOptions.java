package org.polymix.inference;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import org.polymix.api.InvalidInputException;
import org.polymix.api.internal.ConfidenceLevel;
import org.polymix.inference.means.MeansRequest;

/** Which marginal means are wanted, and how they are compared. Immutable. */
public final class MeansOptions {
    private static final Pattern NAME = Pattern.compile("(?:`[^`]*`|\\([^()]*\\)|[^*+:,|`()])+");

    private final String spec;
    private final List<String> compared;
    private final List<String> by;
    private Optional<Multiplicity> adjustment = Optional.empty();
    private Optional<String> control = Optional.empty();
    private Optional<String> response = Optional.empty();
    private Map<String, List<Double>> values = Map.of();
    private boolean responseScale;
    private double level = 0.95;

    /** How the p-values and intervals of a family of differences allow for their number. */
    public enum Multiplicity {
        /** By the studentized range, for all pairs. */
        TUKEY,
        /** By Holm's steps. The intervals are Bonferroni's. */
        HOLM,
        /** Not at all. */
        NONE,
        /** By the multivariate t distribution, for differences from a control. */
        DUNNETT,
        /** By Bonferroni's bound. */
        BONFERRONI
    }

    private MeansOptions(String spec, List<String> compared, List<String> by) {
        this.spec = spec;
        this.compared = compared;
        this.by = by;
    }

    /**
     * Asks for the means of a predictor, or of each combination of some: {@code arm}, {@code a * b} or {@code a + b}.
     * In {@code arm | visit}, they are compared within each level of what follows the bar.
     *
     * @throws InvalidInputException if the text cannot be read
     */
    public static MeansOptions of(String spec) {
        String text = spec.strip().replaceFirst("^(pairwise\\s*)?~", "");
        String shape = NAME.matcher(text).replaceAll(name -> name.group().isBlank() ? "" : "n");
        List<String> names = NAME.matcher(text)
                .results()
                .map(name -> name.group().replace("`", "").strip())
                .toList();
        if (!shape.matches("n([*+:,]n)*+(\\|n([*+:,]n)*+)?")
                || Set.copyOf(names).size() < names.size()) {
            throw new InvalidInputException("Cannot read the means '" + spec
                    + "'. Name each predictor once, as in 'arm', 'arm | visit' or 'a * b | c'.");
        }
        int bar = ((shape + "|").indexOf('|') + 1) / 2;
        return new MeansOptions(spec, names.subList(0, bar), names.subList(bar, names.size()));
    }

    /** Chooses the adjustment. The default is Tukey's, or Dunnett's if there is a control. */
    public MeansOptions withAdjustment(Multiplicity multiplicity) {
        return changed(copy -> copy.adjustment = Optional.of(multiplicity));
    }

    /** Compares each mean with one only. A combination's label has a space between its levels. */
    public MeansOptions withControl(String label) {
        return changed(copy -> copy.control = Optional.of(label));
    }

    /** Chooses the scale of the response, in place of that of the link. */
    public MeansOptions onResponseScale(boolean wanted) {
        return changed(copy -> copy.responseScale = wanted);
    }

    /** Holds a covariate at these values, in place of its mean. */
    public MeansOptions at(String column, double... values) {
        if (values.length == 0 || !DoubleStream.of(values).allMatch(Double::isFinite)) {
            throw new InvalidInputException("The means need one or more finite values for '" + column + "'.");
        }
        Map<String, List<Double>> all = new LinkedHashMap<>(this.values);
        all.put(
                column,
                DoubleStream.of(values)
                        .map(value -> value + 0.0)
                        .distinct()
                        .boxed()
                        .toList());
        return changed(copy -> copy.values = all);
    }

    /** Sets the level of the intervals, which is 0.95 by default. */
    public MeansOptions withLevel(double confidence) {
        ConfidenceLevel.require(confidence);
        return changed(copy -> copy.level = confidence);
    }

    /** Chooses one response of a joint model. The default is every response that has the predictors. */
    public MeansOptions withResponse(String name) {
        return changed(copy -> copy.response = Optional.of(name));
    }

    MeansRequest request() {
        Multiplicity multiplicity = adjustment.orElse(control.isPresent() ? Multiplicity.DUNNETT : Multiplicity.TUKEY);
        MeansRequest.Procedure procedure = MeansRequest.Procedure.valueOf(multiplicity.name());
        return new MeansRequest(spec, compared, by, procedure, control, response, values, responseScale, level);
    }

    private MeansOptions changed(Consumer<MeansOptions> change) {
        MeansOptions copy = new MeansOptions(spec, compared, by);
        copy.adjustment = adjustment;
        copy.control = control;
        copy.response = response;
        copy.values = values;
        copy.responseScale = responseScale;
        copy.level = level;
        change.accept(copy);
        return copy;
    }
}
