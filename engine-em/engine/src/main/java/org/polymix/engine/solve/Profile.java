package org.polymix.engine.solve;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.polymix.engine.algebra.Matrices;
import org.polymix.engine.algebra.Spectrum;
import org.polymix.engine.algebra.Vectors;
import org.polymix.engine.problem.Block;
import org.polymix.engine.problem.Separation;
import org.polymix.engine.score.Point;

/**
 * Finds where the profile likelihood of a function g of the parameters has fallen by a given amount.
 *
 * <p>The maximum of ℓ − κ(g − t)²/2 lies exactly on the profile, whatever t is. So the search is over t, and needs no
 * constraint. If t runs on and g stops, g has met the end of its range.
 */
public final class Profile {
    /** κ, in units of the curvature of the profile. */
    private static final double STIFFNESS = 10;

    /** The η of the nearest perfectly predicted row where the walk of an infinite estimate begins. */
    private static final double NEAR_LIMIT = 9;

    private final ScoreFunction function;
    private final Information information;
    private final double[] scale;

    /** A step off any boundary, where the score is zero even if the likelihood rises. */
    private final double[] nudge;

    /** A smooth function with its range, and the increasing map to what is reported. */
    public record Target(ToDoubleFunction<double[]> value, DoubleUnaryOperator report, double least, double most) {}

    /** Thrown on coming to a point that is higher than the solution, which is then not the maximum. */
    public static final class HigherPoint extends RuntimeException {
        private static final long serialVersionUID = 1L;

        public final double[] parameters;

        HigherPoint(Point point) {
            super(null, null, false, false);
            parameters = point.parameters;
        }
    }

    /** A point on the profile: its t, its g, and the root of twice the fall. */
    private record Stop(double reach, Point point, double value, double root) {}

    public Profile(SearchResult solution) {
        ScoreFunction own = solution.function();
        information = solution.information();
        function = own.unconstrained();

        scale = new double[own.layout.size];
        Arrays.setAll(scale, j -> 1 / Math.sqrt(information.matrix[j][j]));
        nudge = new double[scale.length];
        for (Geometry geometry : information.blocks) {
            if (DoubleStream.of(geometry.signal().values).anyMatch(value -> value < 100 * Geometry.VANISHED)) {
                double[] step = geometry.block.of(scale);
                Vectors.scale(step, Math.min(0.3, 0.1 / geometry.relativeSize(step)));
                geometry.block.put(step, nudge);
            }
        }
    }

    /** Returns the limit on one side, −1 or 1, at which the signed root of the deviance reaches a normal quantile. */
    public double limit(Target target, int side, double quantile) {
        return target.report().applyAsDouble(new LimitSearch(target, side).to(quantile));
    }

    private final class LimitSearch {
        private final Target target;
        private final int side;
        private final double centre;
        private final double unit;
        private final double stiffness;
        private final Point origin;
        private final boolean endless;
        private final double[][] curvature = Matrices.copy(information.matrix);

        LimitSearch(Target target, int side) {
            this.target = target;
            this.side = side;
            double[] at = information.point.parameters;
            double[] gradient = gradient(Vectors.plus(withVariancesRestored(information.point), 2, nudge));
            Separation separation = function.model.problem.separations.stream()
                    .filter(s -> s.leavesOpen(gradient))
                    .findFirst()
                    .orElse(null);
            if (separation == null) {
                origin = information.point;
                unit = Math.sqrt(
                        Vectors.dot(gradient, Matrices.choleskySolve(Matrices.forcedCholesky(curvature), gradient)));
                endless = isAtLimit(gradient, side * target.value().applyAsDouble(at) > 0);
            } else {
                origin = function.at(separation.at(at, NEAR_LIMIT), information.point);
                double[] step = Vectors.plus(separation.at(at, NEAR_LIMIT + 1), -1, origin.parameters);
                unit = Math.sqrt(Vectors.dot(gradient, gradient) * Vectors.dot(step, step));
                endless = separation.count == 0
                        || (Separation.moves(gradient, step) && side * Vectors.dot(step, gradient) > 0);
            }
            centre = target.value().applyAsDouble(origin.parameters);
            stiffness = STIFFNESS / (unit * unit);
        }

        /** Tells whether the target is a family's parameter, or a coefficient of one, that has run off to this side. */
        private boolean isAtLimit(double[] gradient, boolean outwards) {
            boolean flat = unit > Information.FLAT * Math.sqrt(Vectors.dot(gradient, gradient));
            return function.layout.parts.stream()
                    .anyMatch(part -> IntStream.range(0, part.own.length)
                            .filter(j -> gradient[part.own[j]] != 0 && part.outcome.isLinked(j))
                            .anyMatch(j -> part.outcome.regression(j).isPresent()
                                    ? flat && outwards
                                    : information.limit(part, j) == side));
        }

        double to(double quantile) {
            double bound = side < 0 ? target.least() : target.most();
            if (endless) {
                return bound;
            }
            if (!(unit > 0) || Double.isNaN(centre) || Math.abs(centre - bound) < 1e-4 * unit) {
                return Double.isFinite(bound) ? bound : Double.NaN;
            }
            Stop inside = new Stop(0, origin, centre, 0);
            Stop outside = null;
            double reach = quantile * (1 + 1 / STIFFNESS);
            for (int round = 0; round < 60; round++) {
                Stop stop = maximize(inside.point(), reach);
                if (stop == null) {
                    reach = (inside.reach() + reach) / 2;
                    continue;
                }
                if (Math.abs(stop.root() - quantile) < 1e-4) {
                    return stop.value();
                }
                boolean farther = outside == null && stop.root() < quantile && reach > 2 * inside.reach();
                double end = farther ? end(inside, stop, bound) : Double.NaN;
                if (!Double.isNaN(end)) {
                    return end;
                }
                Stop other = stop.root() < quantile && outside != null ? outside : inside;
                inside = stop.root() < quantile ? stop : inside;
                outside = stop.root() < quantile ? outside : stop;
                reach = next(stop, other, quantile, outside != null && round % 4 == 3);
            }
            return Double.NaN;
        }

        /** Returns the limit if a long step no longer moved g, or the likelihood, and otherwise NaN. */
        private double end(Stop before, Stop stop, double bound) {
            // From an infinite estimate the unit is huge, so g seems still while the likelihood falls ever faster.
            if (before.reach() == 0 || stop.root() > 1.2 * before.root() + 1e-3) {
                return Double.NaN;
            }
            if (Math.abs(stop.value() - before.value()) < 1e-4 * unit) {
                return Math.abs(stop.value() - bound) < 1e-2 * unit ? bound : stop.value();
            }
            return Math.abs(stop.root() - before.root()) < 1e-4 ? bound : Double.NaN;
        }

        /** The secant step, at most to three times as far. A bisection now and then keeps both ends moving. */
        private double next(Stop stop, Stop other, double quantile, boolean bisect) {
            double slope = (stop.root() - other.root()) / (stop.reach() - other.reach());
            double secant = slope > 0 ? stop.reach() + (quantile - stop.root()) / slope : Double.POSITIVE_INFINITY;
            return bisect ? (stop.reach() + other.reach()) / 2 : Math.min(secant, 3 * stop.reach());
        }

        /** Returns the higher of the peaks with any vanished residual variance left where it is, and brought back. */
        private @Nullable Stop maximize(Point from, double reach) {
            double goal = centre + side * reach * unit;
            Stop stop = climb(from.parameters, from, reach);
            Point last = stop == null ? from : stop.point();
            double[] withVariancesRestored = withVariancesRestored(last);
            if (Arrays.equals(withVariancesRestored, last.parameters)) {
                return stop;
            }
            double[][] kept = Matrices.copy(curvature);
            Stop other = climb(withVariancesRestored, last, reach);
            if (other != null
                    && (stop == null || penalised(other.point(), goal) > penalised(stop.point(), goal) + 1e-4)) {
                return other;
            }
            System.arraycopy(kept, 0, curvature, 0, kept.length);
            return stop;
        }

        /** Quasi-Newton steps, with the penalty's own curvature exact. Returns null if they do not converge. */
        private @Nullable Stop climb(double[] start, Point from, double reach) {
            double goal = centre + side * reach * unit;
            Point point = function.attempt(Vectors.plus(start, 1, nudge), from);
            for (int iteration = 0; point != null && iteration < 200; iteration++) {
                if (point.objective > information.point.objective + 1e-3) {
                    throw new HigherPoint(point);
                }
                double[] gradient = gradient(point.parameters);
                double[] score = Vectors.plus(point.score, -pull(point, goal), gradient);
                if (!Vectors.isFinite(score)) {
                    return null;
                }
                double[][] whole = Matrices.copy(curvature);
                for (int j = 0; j < whole.length; j++) {
                    Vectors.addTo(whole[j], stiffness * gradient[j], gradient);
                }
                double[] step = Matrices.choleskySolve(Matrices.forcedCholesky(whole), score);
                double distance = Vectors.dot(score, step);
                Point next = distance < 1e-7 ? null : search(point, step, score, goal);
                if (next == null) {
                    double fall = Math.max(0, information.point.objective - point.objective);
                    return distance < 1e-4
                            ? new Stop(
                                    reach, point, target.value().applyAsDouble(point.parameters), Math.sqrt(2 * fall))
                            : null;
                }
                double[] change = Vectors.plus(point.score, -1, next.score);
                Vectors.addTo(change, pull(next, goal), Vectors.plus(gradient(next.parameters), -1, gradient));
                Secants.update(curvature, step, change);
                point = next;
            }
            return null;
        }

        /** A residual variance that has reached zero has no score, so it would stay there while the target moves. */
        private double[] withVariancesRestored(Point from) {
            double[] parameters = from.parameters.clone();
            for (Block block : function.layout.blocks) {
                double[] scales = DoubleStream.of(from.freeShares[block.index])
                        .map(share -> share > 1e-12 && share < 1e-3 ? Math.sqrt(0.03 / share) : 1)
                        .toArray();
                if (DoubleStream.of(scales).anyMatch(factor -> factor > 1)) {
                    double[] own = block.of(parameters);
                    block.put(
                            block.structure.nearest(Spectrum.scaled(block.structure.covariance(own), scales), own),
                            parameters);
                }
            }
            return parameters;
        }

        /** Shortens the step in place until the penalised likelihood rises. */
        private @Nullable Point search(Point from, double[] step, double[] score, double goal) {
            Vectors.scale(step, Math.min(1, 3 / Math.max(3, information.familySize(step))));
            for (int attempt = 0; attempt < 15; attempt++) {
                Point trial = function.attempt(Vectors.plus(from.parameters, 1, step), from);
                if (trial != null && penalised(trial, goal) > penalised(from, goal) + 1e-2 * Vectors.dot(score, step)) {
                    return trial;
                }
                Vectors.scale(step, 0.4);
            }
            return null;
        }

        private double pull(Point point, double goal) {
            return stiffness * (target.value().applyAsDouble(point.parameters) - goal);
        }

        private double penalised(Point point, double goal) {
            return point.objective - Math.pow(pull(point, goal), 2) / (2 * stiffness);
        }

        private double[] gradient(double[] at) {
            double[] gradient = new double[at.length];
            double[] moved = at.clone();
            for (int j = 0; j < at.length; j++) {
                double step = 1e-5 * Math.min(scale[j], Math.max(1, Math.abs(at[j])));
                step = j < function.layout.fixed ? scale[j] : step; // the targets are linear in these
                moved[j] = at[j] + step;
                double above = target.value().applyAsDouble(moved);
                moved[j] = at[j] - step;
                gradient[j] = (above - target.value().applyAsDouble(moved)) / (2 * step);
                moved[j] = at[j];
            }
            return gradient;
        }
    }
}
