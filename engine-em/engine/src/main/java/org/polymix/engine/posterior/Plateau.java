package org.polymix.engine.posterior;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.polymix.engine.algebra.Matrices;
import org.polymix.engine.algebra.Spectrum;
import org.polymix.engine.algebra.Vectors;
import org.polymix.engine.problem.Part;

/**
 * Recognises a point where the score is zero only because the densities have gone flat. At a true peak, a move of one
 * standard error lowers the log-likelihood by about a half, to either side. That holds in any units.
 */
public final class Plateau {
    /** A standard error of η below which there is plainly a peak. */
    private static final double SHARP = 3;

    private static final double LEAST_FALL = 0.01;

    private Plateau() {}

    /** Returns the coefficient that leads a flat direction, if there is one. */
    public static OptionalInt find(Posterior posterior, double[][] information) {
        for (Part part : posterior.layout.parts) {
            if (part.residual != null || part.firstFixed == part.endFixed) {
                continue;
            }
            double[][] own = Matrices.block(information, part.firstFixed, part.endFixed);
            for (double[] vector :
                    suspects(own, Arrays.copyOfRange(posterior.parameters(), part.firstFixed, part.endFixed))) {
                double error = Math.min(1 / Math.sqrt(Math.abs(Matrices.quadratic(own, vector))), 1e100);
                double[] step = new double[posterior.layout.coefficients];
                Vectors.addTo(step, part.firstFixed, error, vector, 0, vector.length);
                if (error * Math.sqrt(Vectors.dot(vector, vector)) > SHARP
                        && isFlat(posterior, posterior.rows.x.times(posterior.kernels, step))) {
                    return OptionalInt.of(part.firstFixed + least(vector.length, k -> -Math.abs(vector[k])));
                }
            }
        }
        return OptionalInt.empty();
    }

    /** Returns the least determined direction, the one that the coefficients went in, and each of them alone. */
    private static List<double[]> suspects(double[][] information, double[] coefficients) {
        Spectrum spectrum = new Spectrum(information);
        int weakest = least(coefficients.length, k -> spectrum.values[k]);
        return spectrum.values[weakest] * SHARP * SHARP > 1
                ? List.of()
                : Stream.concat(
                                Stream.of(spectrum.vectors[weakest], coefficients),
                                Stream.of(Matrices.identity(coefficients.length)))
                        .toList();
    }

    private static boolean isFlat(Posterior posterior, double[] change) {
        return fall(posterior, change, 1) < LEAST_FALL || fall(posterior, change, -1) < LEAST_FALL;
    }

    private static int least(int count, IntToDoubleFunction value) {
        return IntStream.range(0, count)
                .boxed()
                .min(Comparator.comparingDouble(value::applyAsDouble))
                .orElseThrow();
    }

    /** Returns how far the log-densities fall below their tangent. */
    private static double fall(Posterior posterior, double[] change, int sign) {
        double[][] out = new double[2][posterior.layout.nonGaussianRows];
        double here = posterior.densities().evaluate(posterior.eta(), posterior.parameters(), 1, out);
        double tangent = here + sign * Vectors.dot(out[1], change);
        return tangent
                - posterior
                        .densities()
                        .evaluate(Vectors.plus(posterior.eta(), sign, change), posterior.parameters(), 0, out);
    }
}
