package org.polymix.inference.prediction;

import org.polymix.api.InvalidInputException;
import org.polymix.api.model.Bounds;
import org.polymix.api.spi.Family;
import org.polymix.api.spi.Support;
import org.polymix.inference.fitted.FittedResponse;

/** The quantity that is predicted, as a function of a row's η and of its family's parameters. */
public final class Predictand {
    private static final double STEP = 1e-4;
    /** The normal deviate beyond which an average over the effects has no weight. */
    private static final double FAR = 7;

    private final FittedResponse response;
    private final Kind kind;
    private final boolean link;

    /** η, the mean, the mean of a row that is no structural zero, or the chance of any zero or of a structural one. */
    public enum Kind {
        LINK,
        MEAN,
        CONDITIONAL,
        ZERO,
        STRUCTURAL
    }

    Predictand(FittedResponse response, Kind kind) {
        this.response = response;
        this.kind = kind;
        link = kind == Kind.LINK;
        Family family = response.family;
        if (kind == Kind.ZERO
                && family.support() != Support.COUNTS
                && (family.support() == Support.SUCCESSES || !family.hasMassAtZero())) {
            throw new InvalidInputException(
                    "The chance of a zero is predicted for counts, and for amounts that can be exactly zero, and '"
                            + response.fitted.name()
                            + "' is neither. For the chance of an excess zero, use {type = structural}.");
        }
    }

    public boolean isMean() {
        return kind == Kind.MEAN;
    }

    public Bounds range() {
        return link ? Bounds.NONE : kind == Kind.ZERO || kind == Kind.STRUCTURAL ? Bounds.UNIT : response.range();
    }

    /** @param variance the variance of η that is averaged over */
    double value(int row, double eta, double variance) {
        return value(response.at(row), eta, variance);
    }

    private double value(FittedResponse at, double eta, double variance) {
        if (variance > 0
                && !link
                && at.isRelinked()
                && kind != Kind.STRUCTURAL
                && !isMonotone(at, eta, FAR * Math.sqrt(variance))) {
            return Double.NaN;
        }
        return switch (kind) {
            case LINK -> eta;
            case MEAN -> FittedResponse.average(at::mean, eta, variance);
            case CONDITIONAL -> FittedResponse.average(at::conditionalMean, eta, variance);
            case ZERO -> FittedResponse.average(x -> at.probability(0, x), eta, variance);
            case STRUCTURAL -> at.structuralZero();
        };
    }

    /** There is no average across the pole of a link such as the inverse. */
    private static boolean isMonotone(FittedResponse at, double eta, double halfWidth) {
        return (at.plainMean(eta + halfWidth) - at.plainMean(eta)) * (at.plainMean(eta) - at.plainMean(eta - halfWidth))
                >= 0;
    }

    /** Returns the derivatives in η, and then in each of the row's parameters. */
    double[] slopes(int row, double eta, double variance) {
        if (link || response.family.isGaussian()) {
            return new double[] {kind == Kind.STRUCTURAL ? 0 : 1};
        }
        FittedResponse at = response.at(row);
        double[] parameters = at.parameters();
        double[] slopes = new double[1 + parameters.length];
        double shift = at.isOrdinal() ? STEP : etaStep(at, eta);
        slopes[0] = (value(at, eta + shift, variance) - value(at, eta - shift, variance)) / (2 * shift);
        for (int j = 0; j < parameters.length; j++) {
            Bounds bounds = response.rows.bounds(j);
            // A threshold takes the step of η, so that the two slopes cancel as they should when both are far from
            // zero.
            double step = STEP
                    * (bounds.isBounded()
                            ? bounds.slope(parameters[j])
                            : at.isOrdinal() || parameters[j] == 0 ? 1 : Math.abs(parameters[j]));
            slopes[j + 1] = step == 0
                    ? 0
                    : (value(at.moved(j, step), eta, variance) - value(at.moved(j, -step), eta, variance)) / (2 * step);
        }
        return slopes;
    }

    /**
     * Under a link such as the inverse, η has the units of the data, so the step shrinks until the mean is straight.
     */
    private static double etaStep(FittedResponse at, double eta) {
        double first = STEP * Math.max(1, Math.abs(eta) / 1000);
        if (!at.isRelinked()) {
            return first;
        }
        for (double step = first; step > 1e-9 * Math.abs(eta); step /= 10) {
            double up = at.mean(eta + step) - at.mean(eta);
            double down = at.mean(eta) - at.mean(eta - step);
            if (Math.abs(up - down) < 1e-3 * Math.abs(up)) {
                return step;
            }
        }
        return first;
    }
}
