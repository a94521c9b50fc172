package org.polymix.verification;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.junit.jupiter.api.Test;
import org.polymix.api.fit.Criterion;
import org.polymix.api.fit.Fit;
import org.polymix.api.fit.FitOptions;
import org.polymix.formulas.Design;
import org.polymix.formulas.ResponseSpec;
import org.polymix.tables.Table;

/** Whole fits with a pedigree or a known matrix, against the textbook likelihood on the full Var(y). */
class KinshipTest {
    private static final int LEVELS = 50;
    private static final int UNRECORDED = 8;
    private static final int ROWS = 2 * (LEVELS - UNRECORDED);

    private final Random random = new Random(3);

    @Test
    void anInbredPedigreeGivesTheFitOfItsTabularMatrix() {
        double[][] tabular = new double[LEVELS + 1][LEVELS + 1];
        double[] sires = new double[LEVELS];
        double[] dams = new double[LEVELS];
        for (int i = 1; i <= LEVELS; i++) {
            int sire = Math.max(0, i - 1 - random.nextInt(15));
            int dam = Math.max(0, i - 1 - random.nextInt(15));
            for (int j = 1; j < i; j++) {
                tabular[i][j] = (tabular[sire][j] + tabular[dam][j]) / 2;
                tabular[j][i] = tabular[i][j];
            }
            tabular[i][i] = 1 + tabular[sire][dam] / 2;
            sires[i - 1] = sire;
            dams[i - 1] = dam;
        }
        Table pedigree = labelled().numbers("sire", sires).numbers("dam", dams).build();
        compare("pedigree", pedigree, MatrixUtils.createRealMatrix(tabular).getSubMatrix(1, LEVELS, 1, LEVELS), 1e-6);
    }

    @Test
    void singularGenomicMatricesOfAnyScaleGiveTheDenseFit() {
        for (double scale : new double[] {1e-8, 1, 1e8}) {
            for (int markers : new int[] {12, 150}) {
                RealMatrix genomic = genomic(markers).scalarMultiply(scale);
                compare("known", table(genomic, 0), genomic, 1e-4);
            }
        }
    }

    @Test
    void aMatrixPrintedWithFiveDecimalsGivesNearlyTheFitOfTheExactOne() {
        RealMatrix genomic = genomic(12);
        compare("known", table(genomic, 1e-5), genomic, 5e-3);
    }

    /** Returns the product of centred markers, in which the last two lines are clones. */
    private RealMatrix genomic(int markers) {
        double[][] centred = new double[markers][];
        for (int m = 0; m < markers; m++) {
            double[] marker = random.doubles(LEVELS).toArray();
            marker[LEVELS - 1] = marker[LEVELS - 2];
            double mean = Arrays.stream(marker).sum() / LEVELS;
            centred[m] = Arrays.stream(marker).map(value -> value - mean).toArray();
        }
        RealMatrix matrix = MatrixUtils.createRealMatrix(centred);
        return matrix.transpose().multiply(matrix).scalarMultiply(12.0 / markers);
    }

    private static Table.Builder labelled() {
        return Table.builder("kin")
                .numbers("id", IntStream.rangeClosed(1, LEVELS).asDoubleStream().toArray());
    }

    private static Table table(RealMatrix matrix, double unit) {
        Table.Builder table = labelled();
        for (int j = LEVELS - 1; j >= 0; j--) {
            table.numbers(
                    "X" + (j + 1),
                    Arrays.stream(matrix.getColumn(j))
                            .map(value -> unit == 0 ? value : Math.rint(value / unit) * unit)
                            .toArray());
        }
        return table.build();
    }

    private void compare(String relation, Table further, RealMatrix kinship, double tolerance) {
        int[] level = IntStream.range(0, ROWS).map(row -> UNRECORDED + row / 2).toArray();
        RealVector truth = MatrixUtils.createRealVector(
                kinship.operate(random.doubles(LEVELS, -1, 1).toArray()));
        double spread = Math.sqrt(LEVELS) / truth.getNorm();
        double[] y = Arrays.stream(level)
                .mapToDouble(i -> 3 + spread * truth.getEntry(i) + random.nextGaussian())
                .toArray();
        Table data = Table.builder("data")
                .numbers("y", y)
                .numbers("id", Arrays.stream(level).mapToDouble(i -> i + 1.0).toArray())
                .build();
        ResponseSpec spec =
                ResponseSpec.of(data, "y ~ 1 + (1 | " + relation + "(id, kin))").with("kin", further);
        Fit fit = Fits.converged(Design.of(spec).model(), FitOptions.defaults().withCriterion(Criterion.ML));
        double genetic = fit.random().get(0).covariance().get(0, 0);
        double residual = fit.residual().get(0).covariance().get(0, 0);
        RealMatrix recorded = kinship.getSubMatrix(level, level);
        Textbook dense = Textbook.at(recorded, y, genetic, residual);
        assertThat(fit.logLik()).isCloseTo(dense.logLik, within(tolerance));
        assertThat(fit.fixed().get(0).value()).isCloseTo(dense.mean, within(tolerance));
        for (double step : new double[] {0.99, 1.01}) {
            assertThat(Textbook.at(recorded, y, genetic * step, residual).logLik)
                    .isLessThan(dense.logLik);
            assertThat(Textbook.at(recorded, y, genetic, residual * step).logLik)
                    .isLessThan(dense.logLik);
        }
        RealVector effects = kinship.getSubMatrix(IntStream.range(0, LEVELS).toArray(), level)
                .operate(dense.weighted)
                .mapMultiply(genetic);
        List<String> labels = fit.effects().get(0).group().levels();
        assertThat(labels).hasSize(LEVELS);
        for (int i = 0; i < LEVELS; i++) {
            assertThat(fit.effects().get(0).values().get(i, 0))
                    .isCloseTo(effects.getEntry(Integer.parseInt(labels.get(i)) - 1), within(tolerance));
        }
    }

    /** The likelihood with the mean profiled out, and V⁻¹ times the residuals. */
    private record Textbook(double logLik, double mean, RealVector weighted) {
        static Textbook at(RealMatrix kinship, double[] y, double genetic, double residual) {
            RealMatrix v = kinship.scalarMultiply(genetic)
                    .add(MatrixUtils.createRealIdentityMatrix(ROWS).scalarMultiply(residual));
            CholeskyDecomposition cholesky = new CholeskyDecomposition(v, 1e-9, 0);
            RealVector values = MatrixUtils.createRealVector(y);
            RealVector ones = values.map(value -> 1);
            RealVector weights = cholesky.getSolver().solve(ones);
            double mean = weights.dotProduct(values) / weights.dotProduct(ones);
            RealVector centred = values.mapSubtract(mean);
            RealVector weighted = cholesky.getSolver().solve(centred);
            double deviance =
                    ROWS * Math.log(2 * Math.PI) + Math.log(cholesky.getDeterminant()) + centred.dotProduct(weighted);
            return new Textbook(-deviance / 2, mean, weighted);
        }
    }
}
