package org.polymix.inference.hypotheses;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.util.MathArrays;
import org.jspecify.annotations.Nullable;
import org.polymix.api.fit.Fit;
import org.polymix.api.fit.Matrix;
import org.polymix.api.model.Response;
import org.polymix.api.model.SparseMatrix;
import org.polymix.inference.numerics.GaussianElimination;
import org.polymix.tables.internal.Coder;

/** The tests of type II and III of one response. */
public final class TermTests {
    private final Fit fit;
    private final Response response;
    private final TermEffects effects;
    private final boolean linear;
    private @Nullable Matrix leastSquares;

    public TermTests(Fit fit, Response response, List<Coder.Term> terms) {
        this.fit = fit;
        this.response = response;
        effects = new TermEffects(fit, response.name(), terms);
        linear = fit.responses().stream().allMatch(each -> each.residual().isPresent());
    }

    public WaldStatistic test(Coder.Term term, String name, int type) {
        List<Coder.Term> containing = effects.containing(term, linear);
        Hypothesis own = new Hypothesis(fit, name, effects.added(List.of(term), containing), true);
        if (own.rank == 0) {
            return WaldStatistic.untested(
                    name, Double.NaN, 0, Optional.of("adds nothing to the other terms, so it has no test."));
        }
        Optional<String> origin = type == 3 || linear ? origin(term) : Optional.empty();
        if (type == 3 || containing.isEmpty()) {
            return WaldStatistic.test(fit, name, own, false, joined(name, own.loss(), origin));
        }
        // Type II is what the term and those that contain it add, made uncorrelated with what the latter add alone.
        List<Coder.Term> both =
                Stream.concat(Stream.of(term), containing.stream()).toList();
        double[][] higher = new Hypothesis(fit, name, effects.added(containing, List.of()), true).weights();
        Hypothesis whole = new Hypothesis(fit, name, effects.added(both, List.of()), true);
        List<double[]> rows =
                Stream.concat(Stream.of(higher), Stream.of(whole.weights())).toList();
        double[] scales = Hypothesis.scales(fit.fixed());
        double[][] independent = new GaussianElimination(rows, scales)
                .independent.stream().map(rows::get).toArray(double[][]::new);
        int kept = independent.length - higher.length;
        Optional<String> loss = whole.loss(kept, own.rank);
        if (kept == 0) {
            return WaldStatistic.untested(name, Double.NaN, own.rank, loss);
        }
        Combinations all = new Combinations(independent);
        return all.whitening(linear ? leastSquares() : Denominator.modelCovariance(fit))
                .map(whitening -> {
                    double[][] last = whitening
                            .getSubMatrix(higher.length, all.size() - 1, 0, all.size() - 1)
                            .getData();
                    // With a unit diagonal, a single combination keeps the units of the term.
                    Arrays.setAll(last, i -> MathArrays.scale(1 / last[i][higher.length + i], last[i]));
                    double[][] weights = MatrixUtils.createRealMatrix(last)
                            .multiply(all.weights)
                            .getData();
                    return WaldStatistic.test(
                            fit,
                            name,
                            new Combinations(weights),
                            new double[kept],
                            own.rank,
                            false,
                            joined(name, loss, origin));
                })
                .orElseGet(
                        () -> WaldStatistic.untested(name, Double.NaN, kept, Optional.of(WaldStatistic.NO_VARIANCE)));
    }

    private static Optional<String> joined(String name, Optional<String> first, Optional<String> second) {
        return Stream.of(first, second).flatMap(Optional::stream).reduce((a, b) -> a + " '" + name + "' " + b);
    }

    /** A term is tested where the covariates that it interacts with are zero, which may be far from any row. */
    private Optional<String> origin(Coder.Term term) {
        return effects.moderators(term).entrySet().stream()
                .filter(covariate -> keepsItsSign(covariate.getValue()))
                .map(covariate -> covariate.getKey() + " = 0")
                .reduce((a, b) -> a + " and " + b)
                .map(where -> "is tested at " + where + ", which is outside the data. To test it at the mean, centre"
                        + " each covariate that it interacts with.");
    }

    private boolean keepsItsSign(Coder.Term term) {
        double[] own = response.fixedNames().stream()
                .mapToDouble(column -> term.columns().contains(column) ? 1 : 0)
                .toArray();
        SparseMatrix x = response.fixed();
        DoubleSummaryStatistics values = IntStream.range(0, x.rows())
                .mapToDouble(row -> IntStream.range(x.start(row), x.start(row + 1))
                        .mapToDouble(k -> own[x.column(k)] * x.value(k))
                        .sum())
                .summaryStatistics();
        return values.getMin() > 0 || values.getMax() < 0;
    }

    /** Returns (X′X)⁻¹ in the response's part of the fixed effects. */
    private Matrix leastSquares() {
        if (leastSquares == null) {
            List<String> own = fit.fixed().stream()
                    .map(e -> e.owner().equals(response.name()) ? e.name() : "")
                    .toList();
            int[] place = response.fixedNames().stream().mapToInt(own::indexOf).toArray();
            double[][] gram = new double[own.size()][own.size()];
            IntStream.range(0, own.size()).filter(j -> own.get(j).isEmpty()).forEach(j -> gram[j][j] = 1);
            SparseMatrix x = response.fixed();
            for (int row = 0; row < x.rows(); row++) {
                for (int a = x.start(row); a < x.start(row + 1); a++) {
                    if (place[x.column(a)] < 0) {
                        continue;
                    }
                    for (int b = x.start(row); b < x.start(row + 1); b++) {
                        if (place[x.column(b)] >= 0) {
                            gram[place[x.column(a)]][place[x.column(b)]] += x.value(a) * x.value(b);
                        }
                    }
                }
            }
            leastSquares = Combinations.inverseRoot(gram)
                    .map(whitening -> Matrix.ofRows(
                            whitening.transpose().multiply(whitening).getData()))
                    .orElseGet(() -> Matrix.ofRows(new double[own.size()][own.size()]));
        }
        return leastSquares;
    }
}
