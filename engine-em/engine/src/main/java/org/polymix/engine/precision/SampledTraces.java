package org.polymix.engine.precision;

import java.util.stream.DoubleStream;
import org.polymix.engine.algebra.Matrices;
import org.polymix.engine.algebra.Spectrum;
import org.polymix.engine.problem.Block;

/**
 * Takes the noise out of a group's estimated sum E of the diagonal blocks of Z′WZΛV. Since HV = I, Λ′E is the sum D of
 * I − V, which the probes estimate far better. That settles E along the range of Λ. A column of Λ that is gone has
 * none.
 */
final class SampledTraces {
    /** Ratios of signal to noise. Below the first, D is lost in rounding; below the second, a column of Λ is gone. */
    private static final double ROUNDING = 1e-13;

    private static final double GONE = 1e-7;

    private SampledTraces() {}

    /** All matrices are stored by rows. */
    static double[] improved(Precision precision, Block group, double[] lambda, double[] sum, double[] shrinkage) {
        int rows = group.structure.rows;
        int columns = group.structure.columns;
        double[][] transposed = Matrices.transposed(Matrices.rows(lambda, rows, columns));
        double[][] weighted = Matrices.transposed(
                Matrices.times(transposed, Spectrum.positive(precision.meanCurvature(group), true, 1e-12)));
        Spectrum signal = new Spectrum(Matrices.times(transposed, weighted));
        double[] ratios = DoubleStream.of(signal.values).map(Math::abs).toArray();
        double[][] result = Matrices.times(
                Matrices.rows(sum, rows, columns),
                signal.with(DoubleStream.of(ratios).map(s -> s / (s + GONE)).toArray()));
        double[][] gap = Matrices.rows(shrinkage, columns, columns);
        Matrices.addTo(gap, -1, Matrices.times(transposed, result));
        double[][] inverse =
                signal.with(DoubleStream.of(ratios).map(s -> 1 / (s + ROUNDING)).toArray());
        Matrices.addTo(result, 1, Matrices.times(Matrices.times(weighted, inverse), gap));
        return Matrices.flat(result);
    }
}
