package org.polymix.inference.means;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import org.polymix.api.Engine;
import org.polymix.api.fit.Estimate;
import org.polymix.api.fit.ResponseFit;
import org.polymix.api.model.Modifications;
import org.polymix.api.spi.Family;
import org.polymix.api.spi.Support;
import org.polymix.files.Numbers;
import org.polymix.inference.fitted.FittedResponse;
import org.polymix.tables.internal.Coder;

/** The scale on which a response's means and comparisons are shown. They are always tested on that of the link. */
public final class MeansScale {
    private static final double STEP = 1e-5;

    final boolean ordinal;

    /** Whether differences are shown as ratios. */
    final boolean ratios;

    final List<String> notes = new ArrayList<>();

    /** What takes η to the response's scale, for each mean. */
    private final Optional<IntFunction<DoubleUnaryOperator>> inverse;

    /** The logarithm of the ratio that a difference of 1 stands for. */
    private final double logBase;

    /** An estimate with its error and limits. */
    public record Shown(double estimate, double error, double lower, double upper) {}

    MeansScale(
            Engine engine,
            ResponseFit response,
            Optional<Coder.Transformation> written,
            boolean wanted,
            List<Map<String, Double>> further) {
        Modifications modifications = response.modifications();
        Family family = engine.family(response.family(), modifications.ofFamily());
        double[] parameters = response.familyParameters().stream()
                .mapToDouble(Estimate::value)
                .toArray();
        String link = family.isGaussian() ? "identity" : family.link().orElse("");
        ordinal = family.support() == Support.CATEGORIES;
        HeldColumns held = new HeldColumns(family, parameters, further);
        boolean identity = link.equals("identity") && !FittedResponse.hasColumns(family);
        Optional<Coder.Transformation> undone = written.filter(any -> identity);
        Optional<String> antilog = wanted ? held.antilog() : family.antilog();
        // Without a link, the mean may depend on parameters whose errors the delta method here would leave out.
        boolean ofMean = !link.isEmpty() || (parameters.length == 0 && antilog.isEmpty());
        boolean plain = identity && undone.isEmpty();
        boolean backTransformed = wanted && !ordinal && !plain && (ofMean || antilog.isPresent());
        inverse = backTransformed
                ? Optional.of(mean -> inverse(undone, ofMean, eta -> held.mean(mean, eta)))
                : Optional.empty();
        logBase = undone.map(Coder.Transformation::logBase).orElse(antilog.isPresent() ? 1 : Double.NaN);
        ratios = backTransformed && !Double.isNaN(logBase);
        String scale = scaleName(undone, link, antilog);
        if (ordinal) {
            notes.add("Means and differences are on the latent scale, measured from the mean of the thresholds."
                    + (wanted ? " An ordinal response has no other scale here." : ""));
        } else if (backTransformed) {
            describeResponseScale(scale, undone, antilog, ofMean);
            written.filter(any -> undone.isEmpty())
                    .ifPresent(any -> notes.add(
                            "Only the link is undone, so the means are of " + response.name() + " as it is written."));
        } else if (!plain) {
            notes.add("Means and differences are on the " + scale + ", not that of the response."
                    + (wanted ? " The family '" + response.family() + "' has no link to invert." : ""));
        } else if (wanted) {
            notes.add("The link is the identity, so the means are of " + response.name() + " as it is written.");
        }
        describeModifiers(response);
    }

    private void describeModifiers(ResponseFit response) {
        Modifications modifications = response.modifications();
        if (!modifications.modifiers().isEmpty()) {
            notes.add("The means are those of the " + response.family() + " distribution before it is modified ("
                    + String.join(", ", modifications.modifiers()) + "), not of the response as it is observed.");
        }
    }

    private static DoubleUnaryOperator inverse(
            Optional<Coder.Transformation> undone, boolean ofMean, DoubleUnaryOperator mean) {
        return undone.isPresent() ? undone.get()::undo : ofMean ? mean : Math::exp;
    }

    private static String scaleName(Optional<Coder.Transformation> undone, String link, Optional<String> antilog) {
        return undone.map(Coder.Transformation::function)
                .or(() -> link.isEmpty() ? antilog.map(any -> "log") : Optional.of(link))
                .map(name -> name + " scale")
                .orElse("scale of the linear predictor");
    }

    private void describeResponseScale(
            String scale, Optional<Coder.Transformation> undone, Optional<String> antilog, boolean ofMean) {
        notes.add("Means are on the response scale, where the random effects are zero. Averages, intervals and"
                + " tests are made on the " + scale + ".");
        undone.map(this::kind)
                .or(() -> antilog.filter(any -> !ofMean))
                .ifPresent(kind -> notes.add("They are " + kind + ", not arithmetic means."));
        notes.add(
                ratios
                        ? "Comparisons are " + comparisons(undone, antilog) + "."
                        : "Differences stay on the " + scale + ".");
    }

    private String kind(Coder.Transformation undone) {
        String kind = ratios
                ? "geometric means of " + undone.argument()
                : "squared means of the root of " + undone.argument();
        double shift = undone.shift();
        return shift == 0 ? kind : kind + (shift > 0 ? ", less " : ", plus ") + Numbers.format(Math.abs(shift));
    }

    private static String comparisons(Optional<Coder.Transformation> undone, Optional<String> antilog) {
        return undone.map(log -> "ratios of " + log.argument())
                .orElse(antilog.equals(Optional.of("odds")) ? "odds ratios" : "ratios");
    }

    Shown mean(int index, MeansEstimator.Value value, double criticalValue) {
        return inverse.map(function -> mapped(function.apply(index), value, criticalValue))
                .orElseGet(() -> plain(value, criticalValue));
    }

    Shown comparison(MeansEstimator.Value value, double criticalValue) {
        return ratios
                ? mapped(difference -> Math.exp(logBase * difference), value, criticalValue)
                : plain(value, criticalValue);
    }

    private static Shown plain(MeansEstimator.Value value, double criticalValue) {
        double half = criticalValue * value.error();
        return new Shown(value.estimate(), value.error(), value.estimate() - half, value.estimate() + half);
    }

    private static Shown mapped(DoubleUnaryOperator function, MeansEstimator.Value value, double criticalValue) {
        double eta = value.estimate();
        if (Double.isNaN(eta)) {
            return plain(value, criticalValue);
        }
        double centre = function.applyAsDouble(eta);
        if (!value.isTestable()) {
            double limit = value.error() == 0 ? centre : Double.NaN;
            return new Shown(centre, value.error(), limit, limit);
        }
        double step = STEP * Math.min(1, Math.abs(eta) + value.error());
        DoubleUnaryOperator slope =
                at -> (function.applyAsDouble(at + step) - function.applyAsDouble(at - step)) / (2 * step);
        double derivative = slope.applyAsDouble(eta);
        // A limit beyond a pole or a turn of the inverse link is no limit of the mean.
        DoubleUnaryOperator limit = side -> {
            double at = eta + side * Math.copySign(criticalValue * value.error(), derivative);
            double end = function.applyAsDouble(at);
            return side * (end - centre) < 0 || slope.applyAsDouble(at) * derivative < 0 ? Double.NaN : end;
        };
        return new Shown(centre, Math.abs(derivative) * value.error(), limit.applyAsDouble(-1), limit.applyAsDouble(1));
    }
}
