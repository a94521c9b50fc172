package org.polymix.inference.checks;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.polymix.api.Engine;
import org.polymix.api.fit.ResponseFit;
import org.polymix.api.model.Observations;
import org.polymix.api.model.Response;
import org.polymix.api.spi.Batch;
import org.polymix.api.spi.Family;
import org.polymix.api.spi.Modifier;
import org.polymix.inference.fitted.FittedResponse;

/**
 * The signed roots of 2 w (sup ℓ − ℓ(η)), where ℓ is a row's log-density as a function of η. The sign is that of the
 * move in the mean that would raise ℓ, which in an exponential family is the sign of y − μ.
 */
public final class DevianceResiduals {
    /** A step that can add less than this to the log-density is not taken. */
    private static final double NEGLIGIBLE = 1e-11;

    private static final int MOST_STEPS = 500;

    private final Response response;
    private final FittedResponse all;
    private final Observations coded;

    /** The family under its own link. Another may not reach every mean, as the log reaches no negative one. */
    private final Family saturated;

    /** The suprema for whole responses and their trials, if all rows have the same density. */
    private final Map<List<Double>, Double> suprema = new HashMap<>();

    /** Whether the mean rose with η in the last row where that was tried. */
    private boolean rising = true;

    public DevianceResiduals(Engine engine, Response response, FittedResponse all, Observations coded) {
        this.response = response;
        this.all = all;
        this.coded = coded;
        saturated = all.isRelinked() ? underOwnLink(engine, all.fitted) : all.family;
    }

    /** It asks for the link by name, so that a Gaussian family has the parameters that it had in the fit. */
    private static Family underOwnLink(Engine engine, ResponseFit fitted) {
        Family plain = engine.plugin(Family.class, fitted.family());
        Family family =
                plain.withLink(plain.link().or(fitted.modifications()::link).orElseThrow());
        for (String modifier : fitted.modifications().modifiers()) {
            family = engine.plugin(Modifier.class, modifier).apply(family);
        }
        return family;
    }

    /** Returns the residual of a row that is not censored, given its observed value less its mean. */
    public double of(FittedResponse fitted, int row, double eta, double residual) {
        double y = coded.value(row);
        double size = coded.trials(row);
        double[] parameters = fitted.parameters();
        Density density = new Density(fitted.family, row, parameters);
        Point here = density.at(eta);
        if (!Double.isFinite(here.value)) {
            return Double.NaN;
        }
        boolean shared = fitted == all && y == Math.rint(y);
        double highest = shared
                ? suprema.computeIfAbsent(List.of(y, size), key -> supremum(row, parameters))
                : supremum(row, parameters);
        // The density may have a second mode, near the fitted η.
        highest = highest >= here.value ? highest : density.maximize(eta);
        double root = Math.sqrt(2 * response.weight(row) * (highest - here.value));
        return root == 0 ? 0 : Math.copySign(root, sign(fitted, eta, here.slope, residual));
    }

    private double supremum(int row, double[] parameters) {
        Family family = saturated.withColumns(FittedResponse.columns(response, row));
        double start = family.start(coded.value(row), coded.trials(row), parameters);
        return new Density(family, row, parameters).maximize(start);
    }

    /** A mean may be costly, so its direction is only tried again when the sign would differ from the residual's. */
    private double sign(FittedResponse fitted, double eta, double slope, double residual) {
        if (slope == 0) {
            return residual;
        }
        if ((rising ? slope : -slope) * residual < 0) {
            double change = fitted.mean(eta + 1e-4 * (eta == 0 ? 1 : Math.abs(eta))) - fitted.mean(eta);
            rising = change > 0 || (rising && !(change < 0));
        }
        return rising ? slope : -slope;
    }

    private record Point(double eta, double value, double slope, double curvature) {}

    /** One row's log-density, less its constant. */
    private final class Density {
        private final Family family;
        private final double[] predictor = new double[1];
        private final double[][] out = new double[3][1];
        private final Batch batch;

        Density(Family family, int row, double[] parameters) {
            this.family = family;
            batch = Batch.of(
                    1, new double[] {coded.value(row)}, new double[] {coded.trials(row)}, predictor, parameters);
        }

        Point at(double eta) {
            predictor[0] = eta;
            family.derivatives(batch, 2, out);
            return new Point(eta, out[0][0], out[1][0], out[2][0]);
        }

        /**
         * Returns the supremum by Newton's method, or NaN if there is none. It stops on the gain and not on η, which
         * runs off for a count of zero. Where the density is not concave the steps double, and one that fails is
         * halved.
         */
        double maximize(double start) {
            Point best = at(start);
            double stepLimit = Double.POSITIVE_INFINITY;
            for (int k = 0; k < MOST_STEPS && Double.isFinite(best.value); k++) {
                double newton = best.curvature < 0 ? Math.abs(best.slope / best.curvature) : Double.POSITIVE_INFINITY;
                double length = Math.min(newton, stepLimit);
                length = Double.isInfinite(length) ? 1 : length;
                double gain = Math.abs(best.slope) * length / 2;
                if (gain < NEGLIGIBLE) {
                    return best.value + gain;
                }
                Point next = at(best.eta + Math.copySign(length, best.slope));
                boolean higher = next.value > best.value;
                best = higher ? next : best;
                stepLimit = higher ? 2 * length : length / 2;
            }
            return Double.NaN;
        }
    }
}
