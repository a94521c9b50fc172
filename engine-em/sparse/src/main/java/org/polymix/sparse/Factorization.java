package org.polymix.sparse;

import java.util.Arrays;
import org.polymix.dense.Dense;
import org.polymix.dense.Workers;

/**
 * The left-looking numeric factorization. Each supernode collects its updates in a fixed order and is written by one
 * thread, so the result does not depend on the threads.
 */
final class Factorization implements Pipeline.Step {
    private final Supernodes supernodes;
    private final Links links;
    private final int[] valuePositions;
    private final Dense dense;
    private final Workers workers;
    private final Scratch[] scratches;
    private final Triangles triangles;
    private final Pipeline pipeline;
    private final double[] factor;

    Factorization(FactorIndex index, Dense dense, Workers workers, Scratch[] scratches, double[] factor) {
        supernodes = index.supernodes;
        links = index.links;
        valuePositions = index.valuePositions;
        this.dense = dense;
        this.workers = workers;
        this.scratches = scratches;
        this.factor = factor;
        triangles = new Triangles(dense, workers, factor);
        pipeline = new Pipeline(index.schedule, true, this);
    }

    /** Tells whether a link has enough work for a matrix product to beat indexed loops. */
    static boolean suitsProduct(int width, int shared, int length) {
        return width >= 4 && shared >= 3 && (long) width * shared * length >= 1_500;
    }

    void run(double[] values) {
        Arrays.fill(factor, 0);
        for (int i = 0; i < valuePositions.length; i++) {
            factor[valuePositions[i]] = values[i];
        }
        pipeline.runOn(workers);
    }

    @Override
    public void visit(int s, int worker) {
        int height = supernodes.height(s);
        int at = supernodes.offset[s];
        for (int e = links.inStart[s]; e < links.inStart[s + 1]; e++) {
            int link = links.incoming[e];
            if (!pipeline.await(links.source[link], s)) {
                return;
            }
            update(link, at, height, scratches[worker]);
        }
        triangles.factor(supernodes.width(s), height, at, height);
    }

    private void update(int link, int at, int height, Scratch scratch) {
        int source = links.source[link];
        int width = supernodes.width(source);
        int stride = supernodes.height(source);
        int shared = links.shared(link);
        int length = links.length(link);
        int from = supernodes.offset[source] + stride - length;
        int first = scratch.locate(link);
        int[] positions = scratch.positions;
        if (!suitsProduct(width, shared, length)) {
            for (int column = 0; column < width; column += 2) {
                int next = column + 1 < width ? stride : 0;
                subtractOuter(from + column * stride, next, shared, length, positions, first, at, height);
            }
        } else if (positions[first + length - 1] - positions[first] == length - 1) {
            dense.multiply(
                    workers,
                    true,
                    false,
                    shared,
                    length,
                    width,
                    -1,
                    factor,
                    from,
                    stride,
                    factor,
                    from,
                    stride,
                    factor,
                    at + positions[first] * (height + 1),
                    height);
        } else {
            double[] block = scratch.block(shared * length);
            Arrays.fill(block, 0, shared * length, 0);
            dense.multiply(
                    workers, true, false, shared, length, width, 1, factor, from, stride, factor, from, stride, block,
                    0, length);
            for (int j = 0; j < shared; j++) {
                int column = at + positions[first + j] * height;
                scatter(length - j, 1, block, j * length + j, positions, first + j, column);
            }
        }
    }

    /** Subtracts from the target the outer product of a source column, and of the next unless that is 0 away. */
    private void subtractOuter(
            int from, int next, int shared, int length, int[] positions, int first, int at, int height) {
        for (int j = 0; j < shared; j++) {
            int column = at + positions[first + j] * height;
            if (next == 0) {
                scatter(length - j, factor[from + j], factor, from + j, positions, first + j, column);
            } else {
                scatterPair(length - j, from + j, from + next + j, positions, first + j, column);
            }
        }
    }

    private void scatterPair(int length, int one, int other, int[] positions, int first, int column) {
        double[] values = factor;
        double weight = values[one];
        double otherWeight = values[other];
        for (int i = 0; i < length; i++) {
            values[column + positions[first + i]] -= weight * values[one + i] + otherWeight * values[other + i];
        }
    }

    private void scatter(int length, double weight, double[] x, int from, int[] positions, int first, int column) {
        double[] values = factor;
        for (int i = 0; i < length; i++) {
            values[column + positions[first + i]] -= weight * x[from + i];
        }
    }
}
