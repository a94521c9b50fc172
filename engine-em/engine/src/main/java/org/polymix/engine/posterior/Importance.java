package org.polymix.engine.posterior;

import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.CancellationException;
import org.polymix.api.fit.LikelihoodEstimate;
import org.polymix.engine.algebra.Vectors;
import org.polymix.engine.precision.ConnectedParts;

/**
 * The integral over u by importance sampling around the mode. Levels that no chain of rows joins are independent, so
 * each connected part has its own weights, which keeps them even in nested models of any size. The proposal is N(û, V),
 * with a tenth of the draws widened, since the tails of the integrand are heavier than its peak suggests.
 */
public final class Importance {
    private static final double WIDE_SHARE = 0.1;

    private final Posterior posterior;

    private final int[] ofLatent;

    private final int[] ofRow;
    private final int[] sizes;

    private record Result(double value, double standardError, double effectiveSize) implements LikelihoodEstimate {}

    public Importance(Posterior posterior, ConnectedParts parts) {
        this.posterior = posterior;
        ofLatent = parts.ofLatent;
        ofRow = parts.ofRow;
        sizes = parts.sizes;
    }

    /** Starts from the mode, and leaves the posterior elsewhere. */
    public LikelihoodEstimate estimate(int draws, long seed) {
        double value = posterior.logIntegral();
        if (posterior.layout.isLinear()) {
            return new Result(value, 0, Double.POSITIVE_INFINITY);
        }
        Random random = new Random(seed);
        double[] mode = posterior.mode();
        double[] peak = logDensities();
        double[] largest = new double[sizes.length];
        double[] sums = new double[sizes.length];
        double[] squares = new double[sizes.length];
        Arrays.fill(largest, -Double.MAX_VALUE);
        for (int draw = 0; draw < draws; draw++) {
            if (Thread.currentThread().isInterrupted()) {
                throw new CancellationException();
            }
            double[] logWeights = Vectors.plus(draw(mode, random), -1, peak);
            for (int part = 0; part < sizes.length; part++) {
                double next = Math.max(largest[part], logWeights[part]);
                double shrink = Math.exp(largest[part] - next);
                double weight = Math.exp(logWeights[part] - next);
                sums[part] = sums[part] * shrink + weight;
                squares[part] = squares[part] * shrink * shrink + weight * weight;
                largest[part] = next;
            }
        }
        double variance = 0;
        double least = Double.POSITIVE_INFINITY;
        for (int part = 0; part < sizes.length; part++) {
            double effective = sums[part] * sums[part] / squares[part];
            value += largest[part] + Math.log(sums[part] / draws);
            variance += Math.max(0, 1 / effective - 1.0 / draws);
            least = Math.min(least, effective);
        }
        return new Result(value, Math.sqrt(variance), least);
    }

    /** Returns each part's log-integrand less its log-proposal, at one draw. */
    private double[] draw(double[] mode, Random random) {
        double[] scales = new double[sizes.length];
        Arrays.setAll(scales, part -> random.nextDouble() < WIDE_SHARE ? wide(part) : 1);
        double[] lengths = new double[sizes.length];
        double[] u = new double[mode.length];
        for (int i = 0; i < u.length; i++) {
            u[i] = scales[ofLatent[i]] * random.nextGaussian();
            lengths[ofLatent[i]] += u[i] * u[i] / 2;
        }
        posterior.precision().backward(u, 1);
        Vectors.addTo(u, 1, mode);
        posterior.moveTo(u, Vectors.plus(posterior.fixedEta(), 1, posterior.toRows(u)));
        double[] ratios = logDensities();
        for (int part = 0; part < ratios.length; part++) {
            double narrow = Math.log(1 - WIDE_SHARE) - lengths[part];
            double broad =
                    Math.log(WIDE_SHARE) - lengths[part] / Math.pow(wide(part), 2) - sizes[part] * Math.log(wide(part));
            ratios[part] -= Math.max(narrow, broad) + Math.log1p(Math.exp(-Math.abs(narrow - broad)));
        }
        return ratios;
    }

    private double wide(int part) {
        return 1 + 1.5 / Math.sqrt(sizes[part]);
    }

    private double[] logDensities() {
        double[] sums = new double[sizes.length];
        double[] pull = posterior.precision().latentPrecision().times(posterior.mode(), 1);
        for (int i = 0; i < ofLatent.length; i++) {
            sums[ofLatent[i]] -= posterior.mode()[i] * pull[i] / 2;
        }
        for (int row = 0; row < ofRow.length; row++) {
            if (ofRow[row] >= 0) {
                sums[ofRow[row]] += row < posterior.layout.nonGaussianRows
                        ? posterior.derivative(0)[row]
                        : -posterior.residuals()[row] * posterior.d1()[row] / 2;
            }
        }
        return sums;
    }
}
