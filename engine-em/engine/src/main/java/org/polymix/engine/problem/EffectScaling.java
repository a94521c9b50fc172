package org.polymix.engine.problem;

import java.util.List;
import org.polymix.api.model.Group;
import org.polymix.api.model.Response;
import org.polymix.api.model.SparseMatrix;
import org.polymix.api.spi.Shape;
import org.polymix.engine.algebra.Csr;
import org.polymix.engine.algebra.Matrices;
import org.polymix.engine.algebra.Vectors;

/** Standardises a group's components as far as its structure allows: Z* = ZT in each level, so b = Tb*. */
final class EffectScaling {
    /** T, upper triangular. */
    final double[][] toData;

    private final int size;
    private final double[] mixed;

    EffectScaling(Group group, Shape.Invariance invariance, List<Response> responses) {
        size = group.components().size();
        mixed = new double[size];
        toData = Matrices.identity(size);
        if (invariance == Shape.Invariance.NONE || size == 1) {
            return;
        }
        double[][] gram = new double[size][size];
        double rows = 0;
        for (Response response : responses) {
            SparseMatrix z = response.effects().get(group.name());
            if (z != null) {
                for (int i = 0; i < z.rows(); i++) {
                    addToGram(gram, z, i);
                    rows++;
                }
            }
        }
        double[][] columns = Matrices.identity(size);
        for (int j = 0; j < size; j++) {
            if (invariance == Shape.Invariance.LINEAR) {
                orthogonalise(columns, j, gram, rows);
            }
            double squares = Matrices.quadratic(gram, columns[j]);
            Vectors.scale(columns[j], squares > 0 ? Math.sqrt(rows / squares) : 1);
            for (int i = 0; i <= j; i++) {
                toData[i][j] = columns[j][i];
            }
        }
    }

    private void addToGram(double[][] gram, SparseMatrix z, int row) {
        for (int a = z.start(row); a < z.start(row + 1); a++) {
            int first = z.column(a) / size * size;
            for (int b = a; b >= z.start(row) && z.column(b) >= first; b--) {
                int i = z.column(a) - first;
                int j = z.column(b) - first;
                gram[i][j] += z.value(a) * z.value(b);
                gram[j][i] = gram[i][j];
            }
        }
    }

    /** A component that the earlier ones determine is left alone, and later shows as not identified. */
    private static void orthogonalise(double[][] columns, int j, double[][] gram, double rows) {
        double[] candidate = columns[j].clone();
        for (int b = 0; b < j; b++) {
            Vectors.addTo(candidate, -Vectors.dot(columns[b], Matrices.times(gram, candidate)) / rows, columns[b]);
        }
        if (Matrices.quadratic(gram, candidate) > 1e-14 * gram[j][j]) {
            columns[j] = candidate;
        }
    }

    /** Appends one row of Z* to a matrix. */
    void write(SparseMatrix z, int row, Csr.Builder target, int firstColumn) {
        int end = z.start(row + 1);
        int k = z.start(row);
        if (size == 1) {
            for (; k < end; k++) {
                target.add(firstColumn + z.column(k), z.value(k));
            }
        }
        while (k < end) {
            int first = z.column(k) / size * size;
            for (; k < end && z.column(k) < first + size; k++) {
                Vectors.addTo(mixed, z.value(k), toData[z.column(k) - first]);
            }
            for (int j = 0; j < size; j++) {
                target.add(firstColumn + first + j, mixed[j]);
                mixed[j] = 0;
            }
        }
    }
}
