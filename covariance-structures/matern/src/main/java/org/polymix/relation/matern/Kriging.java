package org.polymix.relation.matern;

import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.polymix.api.model.SparseMatrix;
import org.polymix.api.spi.Relation.Regression;

/** Regresses new places on the fitted ones of their field: on all if it is small, and otherwise on the nearest. */
final class Kriging {
    private static final int NEAREST = 60;

    private Kriging() {}

    static Regression of(Locations fitted, MaternKernel kernel, double range, Locations unseen) {
        int size = unseen.at.length;
        int[][] sources = new int[size][0];
        double[][] weights = new double[size][0];
        double[] variances = new double[size];
        Arrays.fill(variances, 1);
        unseen.fields.forEach((name, targets) -> {
            int[] field = fitted.fields.get(name);
            if (field == null) {
                return;
            }
            Function<double[], int[]> choice = choice(fitted, kernel, field);
            PlaceRegressions factor = new PlaceRegressions(
                    fitted, kernel, range, field.length <= Matern.EXACT ? field.length : NEAREST, false);
            int[] factored = {};
            for (int target : targets) {
                int[] near = choice.apply(unseen.at[target]);
                Arrays.sort(near);
                if (!Arrays.equals(near, factored)) {
                    factored = near;
                    factor.factor(near);
                }
                sources[target] = factored;
                weights[target] = new double[near.length];
                variances[target] = factor.regress(near, unseen.at[target], weights[target]);
            }
        });
        SparseMatrix.Builder builder = SparseMatrix.builder(fitted.at.length);
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < sources[i].length; j++) {
                builder.add(sources[i][j], weights[i][j]);
            }
            builder.endRow();
        }
        return Regression.of(builder.build(), variances);
    }

    /** Returns the rule that picks the levels on which a point is regressed. On a line, they lie to both sides. */
    private static Function<double[], int[]> choice(Locations fitted, MaternKernel kernel, int[] field) {
        boolean markov = fitted.dimensions == 1 && kernel == MaternKernel.ROUGH;
        if (!markov && field.length <= Matern.EXACT) {
            int[] all = IntStream.of(field).sorted().toArray();
            return point -> all;
        }
        if (fitted.dimensions > 1) {
            Tree tree = new Tree(fitted, field);
            return point -> tree.nearest(point, NEAREST);
        }
        int side = markov ? 1 : NEAREST / 2;
        double[] line =
                IntStream.of(field).mapToDouble(level -> fitted.at[level][0]).toArray();
        return point -> {
            int found = Arrays.binarySearch(line, point[0]);
            int after = found < 0 ? -found - 1 : found;
            return Arrays.copyOfRange(field, Math.max(0, after - side), Math.min(field.length, after + side));
        };
    }
}
