package org.polymix.engine.algebra;

/** Arithmetic on vectors. */
public final class Vectors {
    private Vectors() {}

    public static double dot(double[] a, double[] b) {
        return dot(a, 0, b, 0, a.length);
    }

    /** Four running sums keep the additions from waiting on one another. */
    public static double dot(double[] a, int aFrom, double[] b, int bFrom, int length) {
        double s0 = 0;
        double s1 = 0;
        double s2 = 0;
        double s3 = 0;
        int i = 0;
        for (; i + 3 < length; i += 4) {
            s0 += a[aFrom + i] * b[bFrom + i];
            s1 += a[aFrom + i + 1] * b[bFrom + i + 1];
            s2 += a[aFrom + i + 2] * b[bFrom + i + 2];
            s3 += a[aFrom + i + 3] * b[bFrom + i + 3];
        }
        for (; i < length; i++) {
            s0 += a[aFrom + i] * b[bFrom + i];
        }
        return s0 + s1 + s2 + s3;
    }

    public static void addTo(double[] target, double factor, double[] x) {
        for (int i = 0; i < x.length; i++) {
            target[i] += factor * x[i];
        }
    }

    public static void addTo(double[] target, int targetFrom, double factor, double[] x, int from, int length) {
        for (int i = 0; i < length; i++) {
            target[targetFrom + i] += factor * x[from + i];
        }
    }

    /** Returns a + factor × b. */
    public static double[] plus(double[] a, double factor, double[] b) {
        double[] result = a.clone();
        addTo(result, factor, b);
        return result;
    }

    public static void scale(double[] target, double factor) {
        for (int i = 0; i < target.length; i++) {
            target[i] *= factor;
        }
    }

    public static double sum(double[] x) {
        double sum = 0;
        for (double value : x) {
            sum += value;
        }
        return sum;
    }

    public static boolean isFinite(double[] x) {
        for (double value : x) {
            if (!Double.isFinite(value)) {
                return false;
            }
        }
        return true;
    }

    /** Writes a multiple of a range of x to a range of the target. */
    public static void put(double[] target, int targetFrom, double factor, double[] x, int from, int length) {
        System.arraycopy(x, from, target, targetFrom, length);
        for (int i = targetFrom; i < targetFrom + length; i++) {
            target[i] *= factor;
        }
    }

    /** Returns a column of a matrix that is stored by rows. */
    public static double[] takeColumn(double[] matrix, int width, int column, int rows) {
        double[] target = new double[rows];
        for (int i = 0; i < target.length; i++) {
            target[i] = matrix[i * width + column];
        }
        return target;
    }

    /** Writes a vector to a column of a matrix that is stored by rows. */
    public static void putColumn(double[] x, double[] matrix, int width, int column) {
        for (int i = 0; i < x.length; i++) {
            matrix[i * width + column] = x[i];
        }
    }
}
