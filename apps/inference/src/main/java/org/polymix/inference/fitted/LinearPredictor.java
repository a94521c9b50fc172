package org.polymix.inference.fitted;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.polymix.api.Engine;
import org.polymix.api.fit.CovarianceBlock;
import org.polymix.api.fit.Effects;
import org.polymix.api.fit.Estimate;
import org.polymix.api.fit.Fit;
import org.polymix.api.fit.Matrix;
import org.polymix.api.fit.ResponseFit;
import org.polymix.api.model.Response;
import org.polymix.api.model.SparseMatrix;

/** The parts of some rows' η under a fit. A level beyond the fitted ones is new: its effects are zero. */
public final class LinearPredictor {
    /** Xβ + offset. */
    public final double[] fixed;

    /** Zb. */
    public final double[] random;

    private final Fit fit;
    private final Response design;

    public LinearPredictor(Fit fit, Response design) {
        this.fit = fit;
        this.design = design;
        double[] beta = new double[design.fixedNames().size()];
        fit.response(design.name())
                .fixed()
                .forEach(e -> beta[design.fixedNames().indexOf(e.term())] = e.value());
        fixed = design.fixed().times(beta);
        Arrays.setAll(fixed, row -> fixed[row] + design.offset(row));
        random = new double[fixed.length];
        design.effects().forEach((group, z) -> {
            double[] effects = Stream.of(fit.effects(group).values().toArray())
                    .flatMapToDouble(DoubleStream::of)
                    .toArray();
            double[] product = z.times(Arrays.copyOf(effects, z.columns()));
            Arrays.setAll(random, row -> random[row] + product[row]);
        });
    }

    /** Returns η with other effects than the predicted ones, given for each of the fit's groups. */
    public double[] given(List<Matrix> effects) {
        double[] eta = fixed.clone();
        for (int g = 0; g < effects.size(); g++) {
            SparseMatrix z = design.effects().get(fit.effects().get(g).group().name());
            if (z != null) {
                double[] product = z.times(Stream.of(effects.get(g).toArray())
                        .flatMapToDouble(DoubleStream::of)
                        .toArray());
                Arrays.setAll(eta, row -> eta[row] + product[row]);
            }
        }
        return eta;
    }

    /** Returns the variance that each row has from the distribution of the effects: of all levels, or of new ones. */
    public double[] priorVariances(Engine engine, boolean newOnly) {
        double[] variances = new double[fixed.length];
        design.effects().forEach((group, z) -> {
            CovarianceBlock block = fit.random(group);
            if (block.relation().isPresent() && !newOnly) {
                double[] related = FittedRelations.variances(engine, fit, group, z);
                Arrays.setAll(variances, row -> variances[row] + related[row]);
                return;
            }
            int first = newOnly ? fit.effects(group).group().levels().size() : 0;
            Arrays.setAll(variances, row -> variances[row] + block.variance(z, row, first));
        });
        return variances;
    }

    /**
     * Returns the derivatives in {@link Fit#estimates()} of a function of each row's η and of the family's parameters.
     * A row whose slopes are not finite is empty.
     *
     * @param slopes its derivatives for each row: in η, and then in each parameter
     */
    public SparseMatrix gradient(double[][] slopes) {
        List<Estimate> all = fit.estimates();
        ResponseFit response = fit.response(design.name());
        int[] place = FixedColumns.places(design.fixedNames(), response, all);
        int[] own = response.familyParameters().stream().mapToInt(all::indexOf).toArray();
        SparseMatrix x = design.fixed();
        SparseMatrix.Builder ofEstimates = SparseMatrix.builder(all.size());
        for (int row = 0; row < fixed.length; row++) {
            if (isFinite(slopes[row])) {
                for (int k = x.start(row); k < x.start(row + 1); k++) {
                    if (place[x.column(k)] >= 0) {
                        ofEstimates.add(place[x.column(k)], slopes[row][0] * x.value(k));
                    }
                }
                for (int j = 1; j < slopes[row].length; j++) {
                    ofEstimates.add(own[j - 1], slopes[row][j]);
                }
            }
            ofEstimates.endRow();
        }
        return ofEstimates.build();
    }

    private static boolean isFinite(double[] slopes) {
        return DoubleStream.of(slopes).allMatch(Double::isFinite);
    }

    /** Returns the variance of the error in such a function, with or without that of the predicted effects. */
    public double[] errorVariances(Engine engine, double[][] slopes, boolean effects) {
        SparseMatrix.Builder ofEffects = SparseMatrix.builder(
                fit.effects().stream().mapToInt(e -> e.group().size()).sum());
        for (int row = 0; row < fixed.length; row++) {
            if (effects && isFinite(slopes[row])) {
                addEffects(ofEffects, row, slopes[row][0]);
            }
            ofEffects.endRow();
        }
        double[] variances = engine.errorVariances(fit, gradient(slopes), ofEffects.build());
        double[] prior = effects ? priorVariances(engine, true) : new double[fixed.length];
        Arrays.setAll(variances, row -> variances[row] + slopes[row][0] * slopes[row][0] * prior[row]);
        return variances;
    }

    private void addEffects(SparseMatrix.Builder target, int row, double slope) {
        int first = 0;
        for (Effects effects : fit.effects()) {
            SparseMatrix z = design.effects().get(effects.group().name());
            if (z != null) {
                for (int k = z.start(row); k < z.start(row + 1); k++) {
                    if (z.column(k) < effects.group().size()) {
                        target.add(first + z.column(k), slope * z.value(k));
                    }
                }
            }
            first += effects.group().size();
        }
    }
}
