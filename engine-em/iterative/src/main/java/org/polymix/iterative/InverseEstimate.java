package org.polymix.iterative;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.polymix.dense.Dense;

/**
 * H⁻¹ on the pattern, and log |H|, for one matrix. With the small groups held, T⁻¹ is I plus the mean of (T⁻¹s − s)s′
 * over the probes. What the small groups add has their rank, and is exact.
 *
 * <p>The sums of the groups' diagonal blocks decide the variances, so they get a better estimate. With N = I − T, whose
 * diagonal blocks are zero, those of T⁻¹ are I + NT⁻¹N: the mean of (T⁻¹s − s)(Ns)′, which has second-order noise.
 */
final class InverseEstimate {
    private static final int WIDTH = Dense.LANES;

    /** Each probe's estimate of log |H|. */
    private final SummaryStatistics logDeterminants = new SummaryStatistics();

    /** For each group, the sum of I − H⁻¹ over its diagonal blocks. */
    final double[][] shrinkage;

    private final SchurComplement matrix;
    private final Partition partition;
    private final ScalarRows rows;
    private final double[] entries;
    private final double known;
    private final double varianceError;

    /** For each group, the squares of the shrinkage summed over nodes, and the trace that each probe gave. */
    private final double[] squares;

    private final SummaryStatistics[] traces;

    private boolean written;

    /**
     * Estimates into an array over the entries of the rows. Of a link with an eliminated node, only its row is filled.
     * The last estimate of a fit spends more on the single variances, and its shrinkage is void.
     */
    InverseEstimate(
            SchurComplement matrix,
            ConjugateGradients solver,
            Probes probes,
            int batches,
            boolean last,
            double[] entries) {
        this.matrix = matrix;
        this.entries = entries;
        partition = matrix.partition;
        rows = matrix.rows;
        shrinkage = new double[partition.groups][];
        for (int node = 0; node < partition.group.length; node++) {
            if (shrinkage[partition.group[node]] == null) {
                shrinkage[partition.group[node]] =
                        new double[partition.pattern.size(node) * partition.pattern.size(node)];
            }
        }
        squares = new double[partition.groups];
        traces = Stream.generate(SummaryStatistics::new).limit(partition.groups).toArray(SummaryStatistics[]::new);
        rows.eachNode(0, partition.size, this::begin);
        known = matrix.whitener.logDeterminant() + add(KnownPart.ofSmallGroups(matrix, solver));
        addShrinkage();
        Optional<KnownPart> means = last ? Optional.of(KnownPart.ofMeans(matrix, solver)) : Optional.empty();
        means.ifPresent(this::add);
        double[][] moments = new double[2][partition.iterated];
        if (partition.iterated > 0) {
            for (int batch = 0; batch < batches; batch++) {
                DoubleStream.of(probes.run(batch)).forEach(value -> logDeterminants.addValue(known + value));
                means.ifPresent(part -> part.removeFrom(probes, partition.iterated));
                for (int at = 0; at < partition.iterated * WIDTH; at++) {
                    moments[0][at / WIDTH] += probes.excess[at] * probes.signs[at];
                    moments[1][at / WIDTH] += probes.excess[at] * probes.excess[at];
                }
                addOuter(1.0 / (WIDTH * batches), probes.excess, probes.signs);
                probes.restore();
                subtractProbes(1.0 / (WIDTH * batches), probes);
            }
        }
        varianceError = varianceError(moments, WIDTH * batches);
        // No variance lies below the one that holds all else still.
        if (last) {
            for (int row = 0; row < partition.size; row++) {
                entries[diagonal(row)] = Math.max(1, entries[diagonal(row)]);
            }
        }
    }

    double logDeterminant() {
        return logDeterminants.getN() == 0 ? known : logDeterminants.getMean();
    }

    double logDeterminantError() {
        return error(logDeterminants);
    }

    private static double error(SummaryStatistics samples) {
        return samples.getN() == 0 ? 0 : Math.sqrt(samples.getVariance() / (double) samples.getN());
    }

    /** Returns the largest error of a group's shrinkage, in standard deviations of the score that it enters. */
    double noise() {
        return IntStream.range(0, squares.length)
                .filter(g -> squares[g] > 1e-20)
                .mapToDouble(g -> error(traces[g]) / Math.sqrt(2 * squares[g]))
                .max()
                .orElse(0);
    }

    /** Writes the estimate in the pattern's layout. */
    void write(double[] out) {
        boolean restored = written;
        written = true;
        rows.eachNode(0, partition.size, (first, order) -> {
            int length = rows.start[first + 1] - rows.start[first];
            int filled = filled(first) - rows.start[first];
            if (!restored) {
                for (int row = first; row < first + order; row++) {
                    matrix.whitener.restoreColumns(entries, rows.start[row], rows.start[row] + filled);
                }
                matrix.whitener.apply(true, first, order, entries, rows.start[first], length);
            }
            for (int row = first; row < first + order; row++) {
                for (int k = rows.start[row]; k < rows.start[row] + filled; k++) {
                    // Of two mirror images, which other threads may hold, only one is written.
                    if (rows.column[k] < first + order) {
                        out[rows.source[k]] = entries[k];
                    }
                }
            }
        });
    }

    private int filled(int row) {
        return row < partition.kept ? rows.split[row] : rows.start[row + 1];
    }

    /** Writes one node's rows of what the inverse would be if T were I. */
    private void begin(int first, int order) {
        Arrays.fill(entries, rows.start[first], rows.start[first + order], 0);
        boolean eliminated = first >= partition.kept;
        double[] block = new double[order * order];
        if (eliminated) {
            matrix.addProducts(block, 1, first, order, rows.start[first], rows.split[first], partition.iterated);
        }
        for (int row = first; row < first + order; row++) {
            for (int k = rows.start[row]; k < filled(row); k++) {
                int column = rows.column[k];
                if (column >= partition.kept) {
                    entries[k] = block[(row - first) * order + column - first] + (column == row ? 1 : 0);
                } else if (column < partition.iterated) {
                    entries[k] = eliminated ? -matrix.values[k] : column == row ? 1 : 0;
                }
            }
        }
    }

    private double add(KnownPart part) {
        Stream.of(part.columns).forEach(batch -> addOuter(1, batch, batch));
        return part.logDeterminant;
    }

    /** Returns the entry of a row on the diagonal. */
    private int diagonal(int row) {
        int k = row < partition.kept ? rows.start[row] : rows.split[row];
        while (rows.column[k] != row) {
            k++;
        }
        return k;
    }

    /** Returns the relative error of a variance that all but one in fifty of the iterated scalars stay within. */
    double varianceError() {
        return varianceError;
    }

    /** Takes the sums of each iterated scalar's estimates of its diagonal entry, and of their squares. */
    private double varianceError(double[][] moments, int count) {
        double[] errors = new double[partition.iterated];
        Arrays.setAll(
                errors,
                row -> Math.sqrt(Math.max(0, moments[1][row] - moments[0][row] * moments[0][row] / count))
                        / count
                        / Math.max(1, entries[diagonal(row)]));
        Arrays.sort(errors);
        return errors.length == 0 ? 0 : errors[errors.length * 49 / 50];
    }

    /** Adds a multiple of (AB′ + BA′)/2. */
    private void addOuter(double weight, double[] a, double[] b) {
        rows.eachPiece(0, partition.size, (from, to) -> {
            for (int row = from; row < to; row++) {
                for (int k = rows.start[row]; k < filled(row); k++) {
                    entries[k] += weight / 2 * crossed(a, b, row * WIDTH, rows.column[k] * WIDTH);
                }
            }
        });
    }

    private static double crossed(double[] a, double[] b, int i, int j) {
        double first = 0;
        double second = 0;
        double third = 0;
        double fourth = 0;
        for (int c = 0; c < WIDTH; c += 2) {
            first += a[i + c] * b[j + c];
            second += b[i + c] * a[j + c];
            third += a[i + c + 1] * b[j + c + 1];
            fourth += b[i + c + 1] * a[j + c + 1];
        }
        return first + second + third + fourth;
    }

    /** Starts the shrinkage from the entries so far, which owe nothing to the probes. */
    private void addShrinkage() {
        for (int node = 0; node < partition.group.length; node++) {
            int first = partition.place[node];
            int order = rows.nodeSize[first];
            int own = diagonal(first);
            int length = rows.start[first + 1] - rows.start[first];
            double[] block = new double[order * order];
            for (int i = 0; i < order; i++) {
                System.arraycopy(entries, own + i * length, block, i * order, order);
            }
            matrix.whitener.apply(true, first, order, block, 0, order);
            for (int i = 0; i < order; i++) {
                matrix.whitener.apply(true, first, order, block, i * order, 1);
            }
            for (int k = 0; k < block.length; k++) {
                double shrunk = (k % (order + 1) == 0 ? 1 : 0) - block[k];
                shrinkage[partition.group[node]][k] += shrunk;
                squares[partition.group[node]] += shrunk * shrunk;
            }
        }
    }

    private void subtractProbes(double weight, Probes probes) {
        double[][] sums = new double[partition.groups][WIDTH];
        for (int node = 0; node < partition.group.length; node++) {
            int at = partition.place[node] * WIDTH;
            int order = partition.pattern.size(node);
            int g = partition.group[node];
            for (int k = 0; k < order * order; k++) {
                shrinkage[g][k] -= weight
                        / 2
                        * crossed(probes.excess, probes.signs, at + k / order * WIDTH, at + k % order * WIDTH);
            }
            for (int k = 0; k < order * WIDTH; k++) {
                sums[g][k % WIDTH] += probes.excess[at + k] * probes.signs[at + k];
            }
        }
        for (int g = 0; g < sums.length; g++) {
            DoubleStream.of(sums[g]).forEach(traces[g]::addValue);
        }
    }
}
