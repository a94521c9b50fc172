package org.polymix.engine.posterior;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.polymix.api.spi.Batch;
import org.polymix.api.spi.Family;
import org.polymix.engine.algebra.InfeasibleException;
import org.polymix.engine.algebra.ThreadedKernels;
import org.polymix.engine.algebra.Vectors;
import org.polymix.engine.problem.Origins;
import org.polymix.engine.problem.Outcome;
import org.polymix.engine.problem.Part;
import org.polymix.engine.problem.Problem;
import org.polymix.engine.problem.RegressedFamily;
import org.polymix.engine.problem.Rows;
import org.polymix.engine.problem.Separation;

/** Evaluates the families over the non-Gaussian rows, in batches across the threads. */
public final class Densities {
    private static final int BATCH = 512;
    private static final int BATCHES_IN_TASK = 4;

    private final Rows rows;
    private final int count;
    private final int size;
    private final ThreadedKernels kernels;
    private final boolean exact;
    private final List<Range> ranges = new ArrayList<>();
    private final Scratch[] scratch;
    private final double[] constants;
    private final double constant;
    private final int order;

    private record Range(Part part, Family family, @Nullable Separation separation, int from, int to) {}

    private static final class Scratch {
        final double[] y = new double[BATCH];
        final double[] size = new double[BATCH];
        final double[] eta = new double[BATCH];
        final int[] rows = new int[BATCH];
        final double[][] out = new double[5][BATCH];
        double[][][] slopes = {};
    }

    private interface Work {
        void run(Range range, int index, Batch batch, Scratch scratch);
    }

    /** Takes one batch's derivatives in the family's parameters, on the engine's scale and with weights. */
    private interface Slopes {
        void accept(Range range, int index, double[][][] slopes);
    }

    /** Evaluates the working families, or else the ones that the user named. */
    Densities(Problem problem, ThreadedKernels kernels, boolean exact) {
        rows = problem.rows;
        count = problem.layout.nonGaussianRows;
        size = problem.layout.size;
        this.kernels = kernels;
        this.exact = exact;
        scratch = new Scratch[kernels.workers.threads()];
        int lowest = 4;
        for (Part part : problem.layout.parts) {
            Family family = exact ? part.outcome.exact : part.outcome.family;
            Separation separation = problem.separations.stream()
                    .filter(s -> s.part.firstRow == part.firstRow)
                    .findFirst()
                    .orElse(null);
            if (part.residual == null) {
                for (int from = part.firstRow; from < part.endRow; from += BATCH) {
                    ranges.add(new Range(part, family, separation, from, Math.min(part.endRow, from + BATCH)));
                    lowest = Math.min(lowest, family.order());
                }
            }
        }
        order = lowest;
        constants = new double[count];
        each(new double[count], new double[size], (range, index, batch, work) -> {
            for (int i = range.from(); i < range.to(); i++) {
                constants[i] = rows.weight[i] * range.family().constant(rows.y[i], rows.size[i]);
            }
        });
        constant = Vectors.sum(constants);
    }

    /** Returns the highest order that all the families supply. */
    public int order() {
        return order;
    }

    double constant() {
        return constant;
    }

    public void addConstants(double[] d0) {
        Vectors.addTo(d0, 1, constants);
    }

    /** Writes the derivatives up to an order, and returns the sum of d0 without its constants. */
    public double evaluate(double[] eta, double[] parameters, int highest, double[][] out) {
        double[] sums = new double[ranges.size()];
        each(eta, parameters, (range, index, batch, work) -> {
            range.family().derivatives(batch, highest, work.out);
            int from = range.from();
            for (int k = 0; k <= highest; k++) {
                System.arraycopy(work.out[k], 0, out[k], from, batch.count());
                if (range.part().outcome.response.hasWeights()) {
                    for (int i = from; i < range.to(); i++) {
                        out[k][i] *= rows.weight[i];
                    }
                }
            }
            sums[index] = Vectors.dot(work.out[0], 0, rows.weight, from, batch.count());
        });
        return Vectors.sum(sums);
    }

    /** Returns the exception for derivatives that are not finite, which blames the family if they are NaN. */
    public InfeasibleException fault(double[] eta, double[][] out, int highest) {
        for (Range range : ranges) {
            for (int i = range.from(); i < range.to(); i++) {
                for (int k = 0; k <= highest && !Double.isInfinite(out[0][i]); k++) {
                    if (Double.isNaN(out[k][i])) {
                        return new InfeasibleException(
                                Origins.describe("family", range.part().outcome.exact) + " gave NaN for "
                                        + (k == 0 ? "the log-density" : "derivative " + k) + " at eta = " + eta[i]
                                        + ", "
                                        + range.part().outcome.coded.place(i - range.part().firstRow),
                                true);
                    }
                }
            }
        }
        return new InfeasibleException("the data have probability zero");
    }

    /** Names a row whose mean has left the range of its family, which only a link that the user chose allows. */
    Optional<InfeasibleException> beyondLink(double[] logDensities) {
        for (Range range : ranges) {
            Outcome outcome = range.part().outcome;
            Optional<String> link = outcome.response.modifications().link();
            if (link.isPresent()) {
                for (int i = range.from(); i < range.to(); i++) {
                    if (logDensities[i] == Double.NEGATIVE_INFINITY) {
                        return Optional.of(new InfeasibleException(
                                "the mode of the effects lies on the boundary of the " + link.get()
                                        + " link: the mean of '"
                                        + range.part().name() + "' reaches the end of its range at "
                                        + outcome.coded.place(i - range.part().firstRow),
                                "The likelihood cannot be approximated there. Leave out the link, since the family's"
                                        + " own keeps every mean in range."));
                    }
                }
            }
        }
        return Optional.empty();
    }

    public double[][] convolve(double[] eta, double[] variance, double[] parameters) {
        double[][] out = new double[3][count];
        each(eta, parameters, (range, index, batch, work) -> {
            boolean closed = !range.part().outcome.response.hasWeights()
                    && range.family().convolve(batch, Arrays.copyOfRange(variance, range.from(), range.to()), work.out);
            for (int k = 0; k < 3; k++) {
                for (int i = range.from(); i < range.to(); i++) {
                    out[k][i] = closed ? work.out[k][i - range.from()] + (k == 0 ? constants[i] : 0) : Double.NaN;
                }
            }
        });
        return out;
    }

    /** Returns each row's starting η. */
    double[] starts(double[] parameters) {
        double[] eta = new double[count];
        each(eta, parameters, (range, index, batch, work) -> {
            double[] own = batch.parameters();
            Family exact = range.part().outcome.exact;
            for (int i = range.from(); i < range.to(); i++) {
                int row = i - range.from();
                Family held = exact.columns().isEmpty()
                        ? exact
                        : exact.withColumns(role -> batch.column(role).applyAsDouble(row));
                eta[i] = held.equals(exact)
                        ? range.family().start(rows.y[i], rows.size[i], own)
                        : held.start(rows.y[i], rows.size[i], Arrays.copyOf(own, range.part().outcome.exactParameters));
            }
        });
        return eta;
    }

    /** Returns Σ (w0 g + w1 g′ + w2 g″) for each family parameter, in a vector over all parameters. */
    public double[] parameterScore(double[] eta, double[] parameters, double[][] weights, boolean fixedThresholds) {
        double[][] sums = new double[ranges.size()][0];
        eachSlope(eta, parameters, (range, index, slopes) -> {
            sums[index] = new double[slopes.length];
            for (int j = 0; j < slopes.length; j++) {
                boolean plain = fixedThresholds
                        && range.part().outcome.parameters.get(j).isThreshold();
                for (int k = 0; k < (plain ? 1 : weights.length); k++) {
                    sums[index][j] += weighted(slopes[j][k], weights[k], range);
                }
            }
        });
        double[] score = new double[size];
        for (int index = 0; index < sums.length; index++) {
            for (int j = 0; j < sums[index].length; j++) {
                score[ranges.get(index).part().own[j]] += sums[index][j];
            }
        }
        return score;
    }

    /** A quadrature node of weight zero may lie where the slope overflows. */
    private static double weighted(double[] slopes, double[] weights, Range range) {
        double sum = 0;
        for (int i = range.from(); i < range.to(); i++) {
            sum += weights[i] == 0 ? 0 : weights[i] * slopes[i - range.from()];
        }
        return sum;
    }

    /** Writes −∂d1/∂φ over the rows for each family parameter, at its index less {@code first}. */
    public void parameterCross(double[] eta, double[] parameters, double[][] out, int first) {
        eachSlope(eta, parameters, (range, index, slopes) -> {
            for (int j = 0; j < slopes.length; j++) {
                double[] target = out[range.part().own[j] - first];
                Vectors.addTo(target, range.from(), -1, slopes[j][1], 0, range.to() - range.from());
            }
        });
    }

    /**
     * Adds −Σ ∂²d0/∂φ∂φ′ for the families that have regressions, at each parameter's index less {@code first}, and
     * returns the indices that it has served.
     */
    public BitSet addRegressedCurvature(double[] eta, double[] parameters, double[][] out, int first) {
        BitSet served = new BitSet();
        if (ranges.stream().noneMatch(range -> range.family() instanceof RegressedFamily)) {
            return served;
        }
        double[][][] sums = new double[ranges.size()][0][];
        each(eta, parameters, (range, index, batch, work) -> {
            if (range.family() instanceof RegressedFamily regressed) {
                sums[index] = regressed.curvature(batch, Arrays.copyOfRange(rows.weight, range.from(), range.to()));
            }
        });
        for (int index = 0; index < sums.length; index++) {
            int[] own = ranges.get(index).part().own;
            for (int j = 0; j < sums[index].length; j++) {
                served.set(own[j] - first);
                for (int k = 0; k < own.length; k++) {
                    out[own[j] - first][own[k] - first] += sums[index][j][k];
                }
            }
        }
        return served;
    }

    private void eachSlope(double[] eta, double[] parameters, Slopes sink) {
        if (ranges.stream().allMatch(range -> range.part().own.length == 0)) {
            return;
        }
        each(eta, parameters, (range, index, batch, work) -> {
            double[] own = batch.parameters();
            if (own.length == 0) {
                return;
            }
            if (work.slopes.length != own.length) {
                work.slopes = new double[own.length][3][BATCH];
            }
            for (double[][] orders : work.slopes) {
                for (double[] values : orders) {
                    Arrays.fill(values, 0);
                }
            }
            range.family().parameterDerivatives(batch, work.slopes);
            for (int j = 0; j < own.length; j++) {
                double chain = range.part().outcome.parameters.get(j).bounds().slope(own[j]);
                for (double[] values : work.slopes[j]) {
                    for (int i = 0; i < batch.count(); i++) {
                        values[i] *= chain * rows.weight[range.from() + i];
                    }
                }
            }
            sink.accept(range, index, work.slopes);
        });
    }

    private void each(double[] eta, double[] parameters, Work work) {
        kernels.workers.run(ThreadedKernels.pieces(ranges.size(), BATCHES_IN_TASK), (task, worker) -> {
            if (scratch[worker] == null) {
                scratch[worker] = new Scratch();
            }
            for (int index = task * BATCHES_IN_TASK;
                    index < Math.min(ranges.size(), (task + 1) * BATCHES_IN_TASK);
                    index++) {
                run(index, eta, parameters, scratch[worker], work);
            }
        });
    }

    private void run(int index, double[] eta, double[] parameters, Scratch buffers, Work work) {
        Range range = ranges.get(index);
        int length = range.to() - range.from();
        System.arraycopy(rows.y, range.from(), buffers.y, 0, length);
        System.arraycopy(rows.size, range.from(), buffers.size, 0, length);
        System.arraycopy(eta, range.from(), buffers.eta, 0, length);
        for (int i = 0, first = range.from() - range.part().firstRow; i < length; i++) {
            buffers.rows[i] = first + i;
        }
        Separation separation = range.separation();
        if (separation != null) {
            for (int i = 0; i < length; i++) {
                buffers.eta[i] = separation.bounded(range.from() + i, buffers.eta[i]);
            }
        }
        double[] own = range.part().familyParameters(parameters);
        own = exact ? Arrays.copyOf(own, range.part().outcome.exactParameters) : own;
        try {
            work.run(
                    range,
                    index,
                    Batch.of(length, buffers.y, buffers.size, buffers.eta, own)
                            .from(range.part().outcome.response, buffers.rows),
                    buffers);
        } catch (RuntimeException | LinkageError e) {
            throw Origins.blame("family", range.part().outcome.exact, e);
        }
    }
}
