package org.polymix.inference;

import org.polymix.api.InvalidInputException;
import org.polymix.api.model.Bounds;
import org.polymix.api.spi.Family;
import org.polymix.api.spi.Support;

/** The quantity that is predicted, as a function of a row's η and of its family's parameters. */
final class Predictand {
    private static final double STEP = 1e-4;
    /** The normal deviate beyond which an average over the effects has no weight. */
    private static final double FAR = 7;

    private final FittedResponse response;
    private final PredictOptions.Type type;
    private final boolean link;

    Predictand(FittedResponse response, PredictOptions options) {
        this.response = response;
        type = options.type();
        link = options.linkScale();
        if (link && type != PredictOptions.Type.MEAN) {
            throw new InvalidInputException("Only the mean has a link scale. Leave out {scale} or {type}.");
        }
        Family family = response.family;
        if (type == PredictOptions.Type.ZERO
                && family.support() != Support.COUNTS
                && (family.support() == Support.SUCCESSES || !family.hasMassAtZero())) {
            throw new InvalidInputException(
                    "The chance of a zero is predicted for counts, and for amounts that can be exactly zero, and '"
                            + response.fitted.name()
                            + "' is neither. For the chance of an excess zero, use {type = structural}.");
        }
    }

    boolean isMean() {
        return !link && type == PredictOptions.Type.MEAN;
    }

    Bounds range() {
        return link
                ? Bounds.NONE
                : type == PredictOptions.Type.ZERO || type == PredictOptions.Type.STRUCTURAL
                        ? Bounds.UNIT
                        : response.range();
    }

    /** @param spread the variance of η that is averaged over */
    double value(int row, double eta, double spread) {
        return value(response.at(row), eta, spread);
    }

    private double value(FittedResponse at, double eta, double spread) {
        if (link) {
            return eta;
        }
        if (spread > 0
                && at.isRelinked()
                && type != PredictOptions.Type.STRUCTURAL
                && !isMonotone(at, eta, FAR * Math.sqrt(spread))) {
            return Double.NaN;
        }
        return switch (type) {
            case MEAN -> FittedResponse.average(at::mean, eta, spread);
            case CONDITIONAL -> FittedResponse.average(at::conditionalMean, eta, spread);
            case ZERO -> FittedResponse.average(x -> at.probability(0, x), eta, spread);
            case STRUCTURAL -> at.structuralZero();
        };
    }

    /** There is no average across the pole of a link such as the inverse. */
    private static boolean isMonotone(FittedResponse at, double eta, double reach) {
        return (at.plainMean(eta + reach) - at.plainMean(eta)) * (at.plainMean(eta) - at.plainMean(eta - reach)) >= 0;
    }

    /** Returns the derivatives in η, and then in each of the row's parameters. */
    double[] slopes(int row, double eta, double spread) {
        if (link || response.family.isGaussian()) {
            return new double[] {type == PredictOptions.Type.STRUCTURAL ? 0 : 1};
        }
        FittedResponse at = response.at(row);
        double[] parameters = at.parameters();
        double[] slopes = new double[1 + parameters.length];
        double shift = at.isOrdinal() ? STEP : etaStep(at, eta);
        slopes[0] = (value(at, eta + shift, spread) - value(at, eta - shift, spread)) / (2 * shift);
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
                    : (value(at.moved(j, step), eta, spread) - value(at.moved(j, -step), eta, spread)) / (2 * step);
        }
        return slopes;
    }

    /**
     * Under a link such as the inverse, η has the units of the data, so the step shrinks until the mean is straight.
     */
    private static double etaStep(FittedResponse at, double eta) {
        double first = STEP * Math.max(1, Math.abs(eta) / 1000);
        for (double step = first; at.isRelinked() && step > 1e-9 * Math.abs(eta); step /= 10) {
            double up = at.mean(eta + step) - at.mean(eta);
            double down = at.mean(eta) - at.mean(eta - step);
            if (Math.abs(up - down) < 1e-3 * Math.abs(up)) {
                return step;
            }
        }
        return first;
    }
}
