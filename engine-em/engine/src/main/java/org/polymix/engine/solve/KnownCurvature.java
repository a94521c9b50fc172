package org.polymix.engine.solve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.polymix.engine.algebra.Matrices;
import org.polymix.engine.algebra.Spectrum;
import org.polymix.engine.algebra.Vectors;
import org.polymix.engine.problem.Block;
import org.polymix.engine.problem.Layout;
import org.polymix.engine.score.SmallGroups;
import org.polymix.engine.score.WorkingModel;

/**
 * The rows of a linear model's observed information that need no differences at its solution. Among small groups it is
 * twice the average information less the expected one. Along the direction that scales every covariance alike it is the
 * average information, which gives one more row from all the others.
 */
final class KnownCurvature {
    /** So many columns of a solve cost about as much as the evaluation that they save. */
    private static final int COLUMNS_A_PARAMETER = 16;

    private static final int MOST_COLUMNS = 64;
    private static final double MOST_CELLS = 4e6;

    /** Beyond this ratio of signal to noise, a group's Z′PZ is lost in rounding. */
    private static final double MOST_SIGNAL = 1e6;

    /** A row follows from the others only if scaling moves its parameter by so many standard errors. */
    private static final double LEAST_SCALING = 3;

    private static final double LEAST_CURVATURE = 1e-3;

    private final Information information;
    private final int fixed;
    private final int[] small;
    private final Optional<SmallGroups> expected;
    private final double[] scaling;
    private final Optional<Integer> last;

    private KnownCurvature(WorkingModel model, Information information) {
        this.information = information;
        fixed = model.layout.fixed;
        List<Block> groups = model.isSampled() ? List.of() : smallGroups(model.layout, information);
        small = groups.stream()
                .flatMapToInt(group -> IntStream.range(group.first, group.end))
                .toArray();
        expected = groups.isEmpty() ? Optional.empty() : Optional.of(model.smallGroups(groups));
        scaling = scaling(information);
        last = IntStream.range(fixed, scaling.length)
                .filter(j -> IntStream.of(small).noneMatch(k -> k == j) && standardisedScaling(j) > LEAST_SCALING)
                .boxed()
                .max(Comparator.comparingDouble(this::standardisedScaling));
    }

    /**
     * Returns nothing unless the equations are those of a linear model's own likelihood, with no parameter held and
     * no singular residual.
     *
     * @param scale about one conditional standard error of each parameter
     */
    static Optional<KnownCurvature> at(ScoreFunction function, Information solution, double[] scale) {
        return function.layout.isLinear()
                        && function.firstFree == 0
                        && solution.point.held.isEmpty()
                        && solution.blocks.stream()
                                .filter(g -> g.block.isResidual())
                                .allMatch(solution::isInside)
                        && isDetermined(solution, scale, function.layout.fixed)
                        && function.model.isPlainLikelihood(function.revisit(solution.point))
                ? Optional.of(new KnownCurvature(function.model, solution))
                : Optional.empty();
    }

    /** Along a flat direction, a row that follows from others would hold nothing but their errors. */
    private static boolean isDetermined(Information solution, double[] scale, int fixed) {
        double[][] scaled =
                Spectrum.scaled(Matrices.schur(solution.matrix, fixed), Arrays.copyOfRange(scale, fixed, scale.length));
        Matrices.addTo(scaled, -LEAST_CURVATURE, Matrices.identity(scaled.length));
        return Matrices.cholesky(scaled) != null;
    }

    /** A singular covariance is left out, since its score does not give all the curvature of its map. */
    private static List<Block> smallGroups(Layout layout, Information information) {
        List<Block> groups = new ArrayList<>();
        int room = (int) Math.min(MOST_COLUMNS, MOST_CELLS / layout.effects);
        for (Block group : layout.groups) {
            Geometry geometry = information.blocks.get(group.index);
            int columns = group.count * group.structure.rows;
            if (columns <= Math.min(room, COLUMNS_A_PARAMETER * group.structure.size())
                    && group.related == null
                    && group.structure.columns == group.structure.rows
                    && information.isInside(geometry)
                    && Math.pow(geometry.length(geometry.factor), 2) < MOST_SIGNAL) {
                groups.add(group);
                room -= columns;
            }
        }
        return groups;
    }

    /** Returns the direction along which each Λ has itself as its derivative, or zeros if a structure has none. */
    private static double[] scaling(Information information) {
        double[] direction = new double[information.matrix.length];
        for (Geometry geometry : information.blocks) {
            double[][] gram = Geometry.pairs(geometry.slopes, Matrices.identity(geometry.factor.length));
            double[] own = Matrices.choleskySolve(
                    Matrices.forcedCholesky(gram),
                    Stream.of(geometry.slopes)
                            .mapToDouble(slope -> Matrices.inner(slope, geometry.factor))
                            .toArray());
            double[][] rest = Matrices.copy(geometry.factor);
            IntStream.range(0, own.length).forEach(j -> Matrices.addTo(rest, -own[j], geometry.slopes[j]));
            if (!(geometry.length(rest) <= 1e-7 * geometry.length(geometry.factor))) {
                return new double[direction.length];
            }
            geometry.block.put(own, direction);
        }
        return direction;
    }

    private double standardisedScaling(int j) {
        return Math.abs(scaling[j]) * Math.sqrt(information.matrix[j][j]);
    }

    /** Returns the parameters whose rows are known. */
    IntStream rows() {
        return IntStream.concat(IntStream.of(small), last.stream().mapToInt(Integer::intValue));
    }

    /**
     * Writes those rows among the covariance parameters, once the others are there. It does the same for the slopes of
     * the fixed effects' covariance, unless their list is empty.
     */
    void complete(double[][] hessian, List<double[][]> fixedSlopes) {
        double[][] average = Matrices.copy(information.average);
        for (Geometry geometry : information.blocks) {
            Block block = geometry.block;
            Matrices.addTo(average, block.first, 1, geometry.mapCurvature(information.point.matrices[block.index]));
        }
        expected.ifPresent(groups -> addSmall(groups, average, hessian, fixedSlopes));
        last.ifPresent(row -> addLast(row, Matrices.times(average, scaling), hessian, fixedSlopes));
    }

    private void addSmall(SmallGroups groups, double[][] average, double[][] hessian, List<double[][]> fixedSlopes) {
        double[][] reduced = Matrices.schur(information.average, fixed);
        for (int a = 0; a < small.length; a++) {
            int j = small[a];
            for (int k = fixed; k < hessian.length; k++) {
                hessian[j][k] = hessian[k][j];
            }
            for (int b = 0; b < small.length; b++) {
                int k = small[b];
                hessian[j][k] = average[j][k] + reduced[j - fixed][k - fixed] - groups.information[a][b];
            }
            if (!fixedSlopes.isEmpty()) {
                fixedSlopes.set(j - fixed, groups.fixedSlopes.get(a));
            }
        }
    }

    private void addLast(int row, double[] along, double[][] hessian, List<double[][]> fixedSlopes) {
        double[] others = scaling.clone();
        others[row] = 0;
        int[] measured =
                IntStream.range(fixed, others.length).filter(j -> j != row).toArray();
        for (int j : measured) {
            hessian[row][j] = (along[j] - Vectors.dot(hessian[j], others)) / scaling[row];
            hessian[j][row] = hessian[row][j];
        }
        hessian[row][row] = (along[row] - Vectors.dot(hessian[row], others)) / scaling[row];
        if (!fixedSlopes.isEmpty()) {
            double[][] slope = Matrices.scaled(information.fixedCovariance.get(), 2);
            IntStream.of(measured).forEach(j -> Matrices.addTo(slope, -others[j], fixedSlopes.get(j - fixed)));
            fixedSlopes.set(row - fixed, Matrices.scaled(slope, 1 / scaling[row]));
        }
    }
}
