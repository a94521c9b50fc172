package org.polymix.verification;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.polymix.api.fit.CovarianceBlock;
import org.polymix.api.fit.Criterion;
import org.polymix.api.fit.Fit;
import org.polymix.api.fit.FitOptions;
import org.polymix.api.model.Model;
import org.polymix.api.model.Response;
import org.polymix.formulas.Design;
import org.polymix.formulas.ResponseSpec;

/** A linear model's information has rows that are differenced and rows that are known. Both must be the textbook's. */
class ObservedInformationTest {
    /** One entry of a covariance, with the derivative of Var(y) in it. */
    private record Entry(double value, double error, RealMatrix slope) {}

    private static List<Entry> entries(DenseModel dense, Fit fit) {
        List<Entry> entries = new ArrayList<>();
        for (CovarianceBlock block : fit.random()) {
            for (int i = 0; i < block.components().size(); i++) {
                for (int j = 0; j <= i; j++) {
                    List<double[][]> units = fit.random().stream()
                            .map(b -> new double[b.components().size()]
                                    [b.components().size()])
                            .toList();
                    double[][] unit = units.get(fit.random().indexOf(block));
                    unit[i][j] = 1;
                    unit[j][i] = 1;
                    entries.add(new Entry(
                            block.covariance().get(i, j),
                            block.covarianceErrors().get(i, j),
                            dense.z.multiply(dense.effectCovariance(units)).multiply(dense.z.transpose())));
                }
            }
        }
        Response response = dense.model.responses().get(0);
        CovarianceBlock errors = fit.residual().get(0);
        entries.add(new Entry(
                errors.covariance().get(0, 0),
                errors.covarianceErrors().get(0, 0),
                MatrixUtils.createRealDiagonalMatrix(IntStream.range(0, response.rows())
                        .mapToDouble(row -> 1 / response.weight(row))
                        .toArray())));
        return entries;
    }

    private static void assertTextbook(Model model, Fit fit) {
        DenseModel dense = new DenseModel(model);
        List<Entry> entries = entries(dense, fit);
        RealMatrix inverse = MatrixUtils.inverse(entries.stream()
                .map(entry -> entry.slope.scalarMultiply(entry.value))
                .reduce(RealMatrix::add)
                .orElseThrow());
        RealMatrix weighted = inverse.multiply(dense.x);
        RealMatrix toFixed =
                weighted.multiply(MatrixUtils.inverse(dense.x.transpose().multiply(weighted)));
        RealMatrix projection = inverse.subtract(toFixed.multiply(weighted.transpose()));
        RealMatrix traced = fit.criterion() == Criterion.REML ? projection : inverse;
        RealVector residuals =
                projection.operate(MatrixUtils.createRealVector(IntStream.range(0, inverse.getRowDimension())
                        .mapToDouble(model.responses().get(0).observations()::value)
                        .toArray()));
        List<RealMatrix> products =
                entries.stream().map(entry -> traced.multiply(entry.slope)).toList();
        RealMatrix information = MatrixUtils.createRealMatrix(entries.size(), entries.size());
        for (int j = 0; j < entries.size(); j++) {
            for (int k = 0; k < entries.size(); k++) {
                RealVector left = projection.operate(entries.get(j).slope.operate(residuals));
                double trace = products.get(j).multiply(products.get(k)).getTrace();
                information.setEntry(j, k, left.dotProduct(entries.get(k).slope.operate(residuals)) - trace / 2);
            }
        }
        RealMatrix covariance = MatrixUtils.inverse(information);
        for (int j = 0; j < entries.size(); j++) {
            assertThat(entries.get(j).error).isCloseTo(Math.sqrt(covariance.getEntry(j, j)), withinPercentage(0.03));
        }
        // The variance of the first coefficient's variance is the denominator of Satterthwaite's formula.
        RealVector first = toFixed.getColumnVector(0);
        RealVector gradient = MatrixUtils.createRealVector(entries.stream()
                .mapToDouble(entry -> first.dotProduct(entry.slope.operate(first)))
                .toArray());
        assertThat(fit.fixedCovarianceSlopes().stream()
                        .mapToDouble(slope -> Math.pow(slope.get(0, 0), 2))
                        .sum())
                .isCloseTo(gradient.dotProduct(covariance.operate(gradient)), withinPercentage(0.06));
    }

    /** The groups g and b are small, and unit is not. */
    @ParameterizedTest
    @CsvSource({
        "ecme, ML, (1 | g) + (1 | b), 0",
        "ecme, REML, (1 | g) + (1 | b), 0",
        "ecme, REML, (0 + I(t > 2) | g) + (1 | b), 0",
        "ecme, ML, (1 | unit), 1",
        "ecme, REML, (1 | unit) + (1 | b), 1",
        "laplace, ML, (1 | unit) + (1 | b), 1"
    })
    void theErrorsOfTheCovariancesAreTheTextbooks(String method, Criterion criterion, String terms, int differenced) {
        Model model = Design.of(
                        ResponseSpec.of(Samples.panel(1), "y ~ t + " + terms).weights("w"))
                .model();
        FitOptions options = Fits.by(method).withCriterion(criterion);
        Fit fit = Fits.converged(model, options);
        assertTextbook(model, fit);
        assertThat(fit.evaluations()
                        - Fits.converged(model, options.withStandardErrors(false))
                                .evaluations())
                .isEqualTo(2 * differenced);
    }
}
