package org.polymix.structure.ar;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.polymix.api.model.RelatedLevels;
import org.polymix.api.model.SparseMatrix;
import org.polymix.api.spi.Relation;
import org.polymix.api.spi.RelationInput;

/** Times whose correlation is ρ to the power of their distance, as in {@code (1 | ar1(t, by = g))}. */
public final class Series implements Relation {

    @Override
    public String name() {
        return "ar1";
    }

    @Override
    public String description() {
        return "Times in a series, with a correlation that decays with the lag";
    }

    @Override
    public Set<String> keywords() {
        return Set.of("by");
    }

    @Override
    public RelatedLevels relate(RelationInput input) {
        return new Chain(input, new Times(input));
    }

    /** A new time depends only on the fitted ones just before and after it. */
    @Override
    public Optional<Regression> extend(RelationInput fitted, double[] natural, RelationInput unseen) {
        double rho = natural[0];
        Times old = new Times(fitted);
        Times fresh = new Times(unseen);
        Map<String, double[]> lines = new HashMap<>();
        SparseMatrix.Builder weights = SparseMatrix.builder(old.at.length);
        double[] variances = new double[fresh.at.length];
        for (int i = 0; i < variances.length; i++) {
            int[] levels = old.series.getOrDefault(fresh.by.get(i), new int[0]);
            double[] line = lines.computeIfAbsent(
                    fresh.by.get(i),
                    key -> IntStream.of(levels).mapToDouble(k -> old.at[k]).toArray());
            int found = Arrays.binarySearch(line, fresh.at[i]);
            if (found >= 0) {
                weights.add(levels[found], 1).endRow();
                continue;
            }
            int next = -found - 1;
            double before = next > 0 ? fresh.at[i] - line[next - 1] : Double.POSITIVE_INFINITY;
            double after = next < line.length ? line[next] - fresh.at[i] : Double.POSITIVE_INFINITY;
            if (rho < 0 && (before != Math.rint(before) || after != Math.rint(after))) {
                throw unseen.columns()
                        .refuse(
                                i,
                                "the time '" + unseen.labels().get(i) + "' is not a whole number of steps from the"
                                        + " fitted times. With a negative rho, ar1 has"
                                        + " no correlation there.");
            }
            double between = innovation(rho, before + after);
            if (next > 0) {
                weights.add(levels[next - 1], Math.pow(rho, before) * innovation(rho, after) / between);
            }
            if (next < line.length) {
                weights.add(levels[next], Math.pow(rho, after) * innovation(rho, before) / between);
            }
            weights.endRow();
            variances[i] = innovation(rho, before) * innovation(rho, after) / between;
        }
        return Optional.of(Regression.of(weights.build(), variances));
    }

    /** Returns 1 − ρ² to the lag. It stays above 0, so that its ratios hold where ρ has rounded to 1. */
    private static double innovation(double rho, double lag) {
        return -Math.expm1(2 * lag * Math.min(Math.log(Math.abs(rho)), -1e-100));
    }
}
