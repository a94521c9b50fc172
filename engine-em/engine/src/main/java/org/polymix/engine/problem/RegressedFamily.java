package org.polymix.engine.problem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.random.RandomGenerator;
import org.polymix.api.InvalidInputException;
import org.polymix.api.model.Bounds;
import org.polymix.api.model.Observations;
import org.polymix.api.model.Response;
import org.polymix.api.spi.Batch;
import org.polymix.api.spi.Family;
import org.polymix.api.spi.ForwardingFamily;
import org.polymix.api.spi.Parameter;
import org.polymix.engine.algebra.Csr;
import org.polymix.engine.algebra.Vectors;

/**
 * A family of one response, some of whose parameters differ by row. Those give way to their coefficients. The family
 * itself is called once for each set of rows with the same parameters, so it need not know that they differ.
 */
public final class RegressedFamily extends ForwardingFamily {
    private static final double STEP = 1e-4;

    public final List<ParameterRegression> regressions = new ArrayList<>();

    private final List<Bounds> bounds;
    private final List<Parameter> parameters = new ArrayList<>();

    /** For each of the family's own parameters, its index among those that are estimated, or −1. */
    private final int[] place;

    /** For each row, the first row with the same designs. */
    private final int[] twin;

    private interface Run {
        /** Takes rows with the same parameters, which a stretch of an array lists. */
        void accept(Batch part, int[] order, int from);
    }

    private RegressedFamily(Family family, Response response) {
        super(family);
        List<Parameter> own = family.parameters(family.code(response.observations()));
        List<String> names = own.stream().map(Parameter::name).toList();
        for (String name : response.modifications().regressed()) {
            if (!names.contains(name)) {
                throw InvalidInputException.unknown("parameter of the family " + family.name(), name, names);
            }
        }
        bounds = own.stream().map(Parameter::bounds).toList();
        place = new int[own.size()];
        for (int j = 0; j < place.length; j++) {
            if (response.parameterDesigns().containsKey(names.get(j))) {
                place[j] = -1;
                regressions.add(new ParameterRegression(own.get(j), j, parameters.size(), response));
                parameters.addAll(regressions.get(regressions.size() - 1).coefficients);
            } else {
                place[j] = parameters.size();
                parameters.add(own.get(j));
            }
        }
        Map<List<Double>, Integer> seen = new HashMap<>();
        twin = new int[response.rows()];
        Arrays.setAll(
                twin,
                row -> seen.computeIfAbsent(
                        regressions.stream()
                                .flatMapToDouble(r -> r.key(row))
                                .boxed()
                                .toList(),
                        key -> row));
    }

    /** Returns the family as the response has it, and checks that the columns which it reads are there. */
    public static Family of(Family family, Response response) {
        family.columns().forEach(response::column);
        for (String role : response.columns()) {
            if (!family.columns().contains(role)) {
                throw new InvalidInputException("The family " + family.name() + " of '" + response.name()
                        + "' reads no column for '" + role + "'"
                        + (family.columns().isEmpty() ? "" : ", only for " + String.join(", ", family.columns()))
                        + ". Remove it.");
            }
        }
        return response.modifications().regressed().isEmpty() ? family : new RegressedFamily(family, response);
    }

    private double[] natural(int row, double[] estimated) {
        double[] own = new double[place.length];
        for (int j = 0; j < own.length; j++) {
            own[j] = place[j] < 0 ? 0 : estimated[place[j]];
        }
        for (ParameterRegression regression : regressions) {
            own[regression.index] = regression.value(row, estimated);
        }
        return own;
    }

    private void each(Batch rows, Run run) {
        long[] keys = new long[rows.count()];
        Arrays.setAll(keys, i -> (long) twin[rows.index(i)] << Integer.SIZE | i);
        Arrays.sort(keys);
        int[] order = new int[keys.length];
        Arrays.setAll(order, k -> (int) keys[k]);
        double[] estimated = rows.parameters();
        for (int from = 0, to = 0; from < order.length; from = to) {
            int first = twin[rows.index(order[from])];
            while (to < order.length && twin[rows.index(order[to])] == first) {
                to++;
            }
            run.accept(rows.select(order, from, to).withParameters(natural(first, estimated)), order, from);
        }
    }

    @Override
    public void derivatives(Batch rows, int order, double[][] out) {
        double[][] own = new double[order + 1][rows.count()];
        each(rows, (part, listed, from) -> {
            family.derivatives(part, order, own);
            for (int k = 0; k <= order; k++) {
                for (int i = 0; i < part.count(); i++) {
                    out[k][listed[from + i]] = own[k][i];
                }
            }
        });
    }

    @Override
    public void parameterDerivatives(Batch rows, double[][][] out) {
        double[][][] own = new double[place.length][3][rows.count()];
        each(rows, (part, listed, from) -> {
            family.parameterDerivatives(part, own);
            for (int j = 0; j < place.length; j++) {
                if (place[j] >= 0) {
                    scatter(own[j], 1, out[place[j]], listed, from, part.count());
                }
            }
            double[] values = part.parameters();
            for (ParameterRegression regression : regressions) {
                double slope = regression.natural.bounds().slope(values[regression.index]);
                Csr design = regression.design;
                for (int k = design.start[part.index(0)]; k < design.start[part.index(0) + 1]; k++) {
                    scatter(
                            own[regression.index],
                            slope * design.value[k],
                            out[regression.first + design.column[k]],
                            listed,
                            from,
                            part.count());
                }
            }
            clear(own, part.count());
        });
    }

    /**
     * Returns −Σ w ∂²d0/∂φ∂φ′ over some rows, for the parameters that are estimated, each on its link's scale. Only the
     * family's own parameters are differenced, so a direction that moves few rows gets no error from the others.
     */
    public double[][] curvature(Batch rows, double[] weights) {
        double[][] sum = new double[parameters.size()][parameters.size()];
        double[][][] slopes = new double[place.length][3][rows.count()];
        each(rows, (part, listed, from) -> {
            double[] own = new double[part.count()];
            Arrays.setAll(own, i -> weights[listed[from + i]]);
            double[] centre = linkedScore(part, own, slopes);
            double[][] design = design(part.index(0));
            for (int j = 0; j < place.length; j++) {
                double[] moved = part.parameters().clone();
                moved[j] = bounds.get(j).fromLink(bounds.get(j).toLink(moved[j]) + STEP);
                double[] fall = Vectors.plus(centre, -1, linkedScore(part.withParameters(moved), own, slopes));
                double[] column = new double[sum.length];
                for (int k = 0; k < fall.length; k++) {
                    Vectors.addTo(column, fall[k] / STEP, design[k]);
                }
                for (int c = 0; c < sum.length; c++) {
                    if (design[j][c] != 0) {
                        Vectors.addTo(sum[c], design[j][c], column);
                    }
                }
            }
        });
        return sum;
    }

    /** Returns the weighted score of some rows for each of the family's own parameters, on its link's scale. */
    private double[] linkedScore(Batch part, double[] weights, double[][][] slopes) {
        clear(slopes, part.count());
        family.parameterDerivatives(part, slopes);
        double[] values = part.parameters();
        double[] score = new double[place.length];
        Arrays.setAll(
                score, j -> bounds.get(j).slope(values[j]) * Vectors.dot(weights, 0, slopes[j][0], 0, part.count()));
        return score;
    }

    /** Returns the derivatives of the family's own parameters in those that are estimated, on the same scales. */
    private double[][] design(int row) {
        double[][] design = new double[place.length][parameters.size()];
        for (int j = 0; j < place.length; j++) {
            if (place[j] >= 0) {
                design[j][place[j]] = 1;
            }
        }
        regressions.forEach(regression -> regression.design.addRow(row, 1, design[regression.index], regression.first));
        return design;
    }

    private static void clear(double[][][] slopes, int count) {
        for (double[][] orders : slopes) {
            for (double[] values : orders) {
                Arrays.fill(values, 0, count, 0);
            }
        }
    }

    private static void scatter(
            double[][] source, double factor, double[][] target, int[] listed, int from, int count) {
        for (int k = 0; k < source.length; k++) {
            for (int i = 0; i < count; i++) {
                target[k][listed[from + i]] = factor * source[k][i];
            }
        }
    }

    @Override
    public List<Parameter> parameters(Observations coded) {
        return List.copyOf(parameters);
    }

    /** This and the next two are given no row, and take the first. A fit asks only for starts, which all rows share. */
    @Override
    public double start(double y, double size, double[] estimated) {
        return family.start(y, size, natural(0, estimated));
    }

    @Override
    public double mean(double eta, double[] estimated) {
        return family.mean(eta, natural(0, estimated));
    }

    @Override
    public double draw(double eta, double size, double[] estimated, RandomGenerator random) {
        return family.draw(eta, size, natural(0, estimated), random);
    }
}
