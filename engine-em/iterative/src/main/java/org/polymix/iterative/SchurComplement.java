package org.polymix.iterative;

import org.polymix.dense.Dense;
import org.polymix.dense.Workers;

/**
 * T = C − B′B, what is left of GHG′ once the eliminated nodes are gone. It is never formed: a product with it takes two
 * passes over the entries. G makes the eliminated nodes' blocks and the diagonal blocks of T the identity, so it is the
 * preconditioner too. Dense matrices have a row for every scalar, and 1, 4 or {@link Dense#LANES} columns.
 */
final class SchurComplement {
    final Partition partition;
    final ScalarRows rows;
    final Whitener whitener;

    /** The entries of GHG′. */
    final double[] values;

    private final Dense dense;

    SchurComplement(Partition partition, Dense dense, Workers workers) {
        this.partition = partition;
        this.dense = dense;
        rows = new ScalarRows(partition, workers);
        whitener = new Whitener(partition, rows);
        values = new double[rows.column.length];
    }

    /** Takes H in the pattern's layout. */
    void set(double[] h) {
        rows.eachNode(
                partition.kept, partition.size, (first, order) -> whitener.set(first, order, gather(h, first, order)));
        rows.eachNode(0, partition.kept, (first, order) -> {
            double[] block = gather(h, first, order);
            for (int i = 0; i < order; i++) {
                whitener.whitenColumns(values, rows.split[first + i], rows.start[first + i + 1]);
            }
            addProducts(block, -1, first, order, rows.split[first], rows.start[first + 1], partition.size);
            whitener.set(first, order, block);
        });
        rows.eachNode(0, partition.size, (first, order) -> {
            for (int row = first; row < first + order; row++) {
                whitener.whitenColumns(values, rows.start[row], rows.split[row]);
            }
            whitener.apply(false, first, order, values, rows.start[first], rows.start[first + 1] - rows.start[first]);
        });
    }

    /** Copies one node's rows from H, and returns its diagonal block. */
    private double[] gather(double[] h, int first, int order) {
        double[] block = new double[order * order];
        for (int i = 0; i < order; i++) {
            for (int k = rows.start[first + i]; k < rows.start[first + i + 1]; k++) {
                values[k] = h[rows.source[k]];
                int j = rows.column[k] - first;
                if (j >= 0 && j < order) {
                    block[i * order + j] = values[k];
                }
            }
        }
        return block;
    }

    /** Adds a multiple of the products of a node's rows, over a stretch of its first row and the columns before one. */
    void addProducts(double[] block, double sign, int first, int order, int from, int to, int columns) {
        int length = rows.start[first + 1] - rows.start[first];
        for (int i = 0; i < order; i++) {
            for (int j = 0; j < order; j++) {
                double sum = 0;
                for (int k = from; k < to; k++) {
                    sum += rows.column[k] < columns ? values[k + i * length] * values[k + j * length] : 0;
                }
                block[i * order + j] += sign * sum;
            }
        }
    }

    /** Sets the eliminated rows of x to −B times its kept rows. */
    void extend(double[] x, int width) {
        rows.eachPiece(partition.kept, partition.size, (from, to) -> {
            for (int row = from; row < to; row++) {
                dense.combineRows(-1, values, rows.column, rows.start[row], rows.split[row], x, width, x, row * width);
            }
        });
    }

    /** Writes the leading rows of GHG′x. After {@link #extend}, they are those of Tx. */
    void multiply(double[] x, int width, double[] product, int leading) {
        rows.eachPiece(0, leading, (from, to) -> {
            for (int row = from; row < to; row++) {
                dense.combineRows(
                        1, values, rows.column, rows.start[row], rows.start[row + 1], x, width, product, row * width);
            }
        });
    }
}
