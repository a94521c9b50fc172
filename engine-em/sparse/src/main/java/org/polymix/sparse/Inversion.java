package org.polymix.sparse;

import java.util.Arrays;
import org.polymix.dense.Dense;
import org.polymix.dense.Workers;

/**
 * Takahashi's recurrences, from the root down. For a supernode [U B] of L', let Y = U⁻¹B, and let Z be the inverse on
 * the supernode's rows below, which its ancestors hold. The inverse beside the diagonal block is then W = −YZ, and on
 * it (U'U)⁻¹ − YW'. It is stored in the factor's layout, with the diagonal blocks in full.
 */
final class Inversion implements Pipeline.Step {
    private final Supernodes supernodes;
    private final Links links;
    private final int[] valuePositions;
    private final Dense dense;
    private final Workers workers;
    private final Scratch[] scratches;
    private final Triangles triangles;
    private final Pipeline pipeline;
    private final double[] factor;
    private final double[] inverse;

    Inversion(FactorIndex index, Dense dense, Workers workers, Scratch[] scratches, double[] factor) {
        supernodes = index.supernodes;
        links = index.links;
        valuePositions = index.valuePositions;
        this.dense = dense;
        this.workers = workers;
        this.scratches = scratches;
        this.factor = factor;
        inverse = new double[factor.length];
        triangles = new Triangles(dense, workers, factor);
        pipeline = new Pipeline(index.schedule, false, this);
    }

    void run(double[] out) {
        pipeline.runOn(workers);
        for (int i = 0; i < valuePositions.length; i++) {
            out[i] = inverse[valuePositions[i]];
        }
    }

    @Override
    public void visit(int s, int worker) {
        if (supernodes.width(s) == 1) {
            invertColumn(s, scratches[worker]);
        } else {
            invertPanel(s, scratches[worker]);
        }
    }

    /** Treats the commonest case without copies: Y is the factor's own column over the pivot. */
    private void invertColumn(int s, Scratch scratch) {
        int at = supernodes.offset[s];
        int end = supernodes.offset[s + 1];
        for (int i = at + 1; i < end; i++) {
            inverse[i] = 0;
        }
        for (int link = links.outStart[s + 1] - 1; link >= links.outStart[s]; link--) {
            if (!pipeline.await(links.target[link], s)) {
                return;
            }
            int from = end - links.length(link);
            int first = scratch.locate(link);
            subtractIndexed(link, scratch.positions, first, factor, from, from);
        }
        double reciprocal = 1 / factor[at];
        double sum = 0;
        for (int i = at + 1; i < end; i++) {
            inverse[i] *= reciprocal;
            sum += inverse[i] * factor[i];
        }
        inverse[at] = (reciprocal - sum) * reciprocal;
    }

    private void invertPanel(int s, Scratch scratch) {
        int width = supernodes.width(s);
        int below = supernodes.below(s);
        int height = width + below;
        int at = supernodes.offset[s];
        Arrays.fill(inverse, at, supernodes.offset[s + 1], 0);
        invertDiagonal(width, at, height, scratch.block(width * width));
        double[] y = scratch.panel(width * below);
        for (int i = 0; i < width; i++) {
            System.arraycopy(factor, at + i * height + width, y, i * below, below);
        }
        triangles.solve(width, at, height, y, 0, below);
        // The farthest ancestors were finished first.
        for (int link = links.outStart[s + 1] - 1; link >= links.outStart[s]; link--) {
            if (!pipeline.await(links.target[link], s)) {
                return;
            }
            subtract(link, width, below, y, at, scratch);
        }
        dense.multiply(
                workers,
                false,
                true,
                width,
                width,
                below,
                -1,
                y,
                0,
                below,
                inverse,
                at + width,
                height,
                inverse,
                at,
                height);
        mirror(width, inverse, at, height);
    }

    private void invertDiagonal(int width, int at, int height, double[] block) {
        Arrays.fill(block, 0, width * width, 0);
        for (int i = 0; i < width; i++) {
            block[i * width + i] = 1;
        }
        triangles.solveTransposed(width, at, height, block, 0, width);
        triangles.solve(width, at, height, block, 0, width);
        for (int i = 0; i < width; i++) {
            System.arraycopy(block, i * width, inverse, at + i * height, width);
        }
    }

    /** Subtracts from W the part of YZ that comes from one ancestor's rows of Z and their mirror image. */
    private void subtract(int link, int width, int below, double[] y, int at, Scratch scratch) {
        int shared = links.shared(link);
        int length = links.length(link);
        int height = width + below;
        int yAt = below - length;
        int wAt = at + height - length;
        int first = scratch.locate(link);
        int[] positions = scratch.positions;
        if (!Factorization.suitsProduct(width, shared, length)) {
            for (int i = 0; i < width; i++) {
                subtractIndexed(link, positions, first, y, yAt + i * below, wAt + i * height);
            }
            return;
        }
        double[] z = inverse;
        int zAt = supernodes.offset[links.target[link]];
        int zStride = supernodes.height(links.target[link]);
        if (positions[first + length - 1] - positions[first] == length - 1) {
            zAt += positions[first] * (zStride + 1);
        } else {
            z = scratch.block(shared * length);
            for (int j = 0; j < shared; j++) {
                gather(length, zAt + positions[first + j] * zStride, positions, first, z, j * length);
            }
            zAt = 0;
            zStride = length;
        }
        dense.multiply(
                workers, false, false, width, length, shared, -1, y, yAt, below, z, zAt, zStride, inverse, wAt, height);
        dense.multiply(
                workers,
                false,
                true,
                width,
                shared,
                length - shared,
                -1,
                y,
                yAt + shared,
                below,
                z,
                zAt + shared,
                zStride,
                inverse,
                wAt,
                height);
    }

    /** Does the work of {@link #subtract} for one row of Y, reading Z where it lies. */
    private void subtractIndexed(int link, int[] positions, int first, double[] y, int yAt, int wAt) {
        int zAt = supernodes.offset[links.target[link]];
        int zStride = supernodes.height(links.target[link]);
        int shared = links.shared(link);
        int length = links.length(link);
        double[] z = inverse;
        for (int j = 0; j < shared; j++) {
            int column = zAt + positions[first + j] * zStride;
            double weight = y[yAt + j];
            double sum = weight * z[column + positions[first + j]];
            for (int i = j + 1; i < length; i++) {
                double entry = z[column + positions[first + i]];
                sum += entry * y[yAt + i];
                z[wAt + i] -= entry * weight;
            }
            z[wAt + j] -= sum;
        }
    }

    private void gather(int length, int column, int[] positions, int first, double[] into, int offset) {
        for (int i = 0; i < length; i++) {
            into[offset + i] = inverse[column + positions[first + i]];
        }
    }

    private static void mirror(int size, double[] x, int at, int stride) {
        for (int i = 1; i < size; i++) {
            for (int j = 0; j < i; j++) {
                x[at + i * stride + j] = x[at + j * stride + i];
            }
        }
    }
}
