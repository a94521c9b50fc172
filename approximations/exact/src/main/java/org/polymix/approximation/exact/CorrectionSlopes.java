package org.polymix.approximation.exact;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.polymix.api.spi.Draws;
import org.polymix.api.spi.Equations;
import org.polymix.api.spi.Workspace;

/**
 * The derivative of the correction to the score, which standard errors need. It comes from central differences between
 * chains that use the same random numbers.
 */
final class CorrectionSlopes {
    /** The step, in standard errors. A move that one side takes and the other refuses would swamp a short one. */
    private static final double STEP = 0.5;

    private static final int MOST_MOVES = 24;

    final RealVector centre;

    /** Each chain's symmetric estimate. */
    private final List<RealMatrix> chains;

    /** Takes a slope of zero. */
    CorrectionSlopes(RealVector centre) {
        this.centre = centre;
        int size = centre.getDimension();
        chains = Collections.nCopies(Ensemble.CHAINS, MatrixUtils.createRealMatrix(size, size));
    }

    CorrectionSlopes(Workspace workspace, Ensemble ensemble, Equations base, Round round, Basis basis) {
        centre = round.centre;
        int size = centre.getDimension();
        // The variance of one draw's score, against the information, says how many draws a slope needs.
        double noise = round.draws()
                * BetweenChains.variances(round.scores(), basis.directions)
                        .max()
                        .orElse(0);
        int moves = (int) Math.min(MOST_MOVES, 1 + Math.ceil(6 * noise));
        RealMatrix[] sums = new RealMatrix[Ensemble.CHAINS];
        Arrays.setAll(sums, c -> MatrixUtils.createRealMatrix(size, size));
        for (int k = 0; k < basis.duals.size(); k++) {
            workspace.progress("Standard errors", k, basis.duals.size());
            List<RealVector> changes = difference(ensemble, base, basis.directions.get(k), moves, STEP);
            for (int c = 0; c < sums.length; c++) {
                sums[c] = sums[c].add(basis.project(changes.get(c)).outerProduct(basis.duals.get(k)));
            }
        }
        chains = Stream.of(sums)
                .map(sum -> sum.add(sum.transpose()).scalarMultiply(0.5))
                .toList();
    }

    private List<RealVector> difference(
            Ensemble ensemble, Equations base, RealVector direction, int moves, double step) {
        long seed = ensemble.nextSeed();
        try {
            List<RealVector> above = scores(ensemble.copy(seed), base, centre.combine(1, step, direction), moves);
            List<RealVector> below = scores(ensemble.copy(seed), base, centre.combine(1, -step, direction), moves);
            return IntStream.range(0, above.size())
                    .mapToObj(c -> above.get(c).subtract(below.get(c)).mapDivide(2 * step))
                    .toList();
        } catch (RuntimeException e) {
            // The step may have left the possible parameters. A fault that is not the step's comes again.
            if (step < STEP / 20) {
                throw e;
            }
            return difference(ensemble, base, direction, moves, step / 3);
        }
    }

    private static List<RealVector> scores(Ensemble ensemble, Equations base, RealVector parameters, int moves) {
        ensemble.standAt(base, parameters.toArray());
        ensemble.run(Math.min(3, (moves + 1) / 2), 1);
        ensemble.enter();
        List<Average> averages = ensemble.watch(draws -> new Average(draws, Draws::scores));
        ensemble.run(moves, 1, averages);
        return averages.stream().flatMap(Average::means).toList();
    }

    RealMatrix mean() {
        return chains.stream().reduce(RealMatrix::add).orElseThrow().scalarMultiply(1.0 / chains.size());
    }

    /** Returns each chain's estimate of what a change of the parameters does to the correction. */
    List<RealVector> times(RealVector change) {
        return chains.stream().map(chain -> chain.operate(change)).toList();
    }
}
