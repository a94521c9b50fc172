package org.polymix.api.structure;

import org.polymix.api.spi.Shape;

/** A factor Λ with zeros above its diagonal. The parameters are its other entries, one column after another. */
public abstract class TriangularShape implements Shape {
    private final int rows;
    private final int columns;
    private final int entries;

    /** Takes the size of Λ, which has no more columns than rows. */
    protected TriangularShape(int rows, int columns) {
        this.rows = rows;
        this.columns = columns;
        entries = rows * columns - columns * (columns - 1) / 2;
    }

    @Override
    public final double[][] factor(double[] parameters) {
        double[][] factor = new double[rows][columns];
        int next = 0;
        for (int j = 0; j < columns; j++) {
            for (int i = j; i < rows; i++) {
                factor[i][j] = parameters[next++];
            }
        }
        return factor;
    }

    @Override
    public final double[][] derivative(double[] parameters, int index) {
        double[] unit = new double[entries];
        unit[index] = 1;
        return factor(unit);
    }

    /** Returns a matrix's entries on and below the diagonal, in the order of the parameters. */
    protected final double[] pack(double[][] matrix) {
        double[] packed = new double[entries];
        int next = 0;
        for (int j = 0; j < columns; j++) {
            for (int i = j; i < rows; i++) {
                packed[next++] = matrix[i][j];
            }
        }
        return packed;
    }
}
