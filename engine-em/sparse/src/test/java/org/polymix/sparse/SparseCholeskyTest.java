package org.polymix.sparse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.decomposition.chol.CholeskyDecompositionInner_DDRM;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.polymix.dense.Dense;
import org.polymix.dense.Workers;

class SparseCholeskyTest {
    private final Dense dense = Dense.best();

    static Stream<Named<Problem>> problems() {
        Stream<Named<Problem>> shapes = Stream.of(
                Named.of("one scalar", new Problem(1, 1, 1)),
                Named.of("block diagonal", new Problem(2, 40, 4)),
                Named.of("chain", new Problem(3, 200, 2).grid(200)),
                Named.of("grid", new Problem(4, 225, 4).grid(15)),
                Named.of("nested", new Problem(5, 400, 2).cross(30, 400, 0, 30, 1)),
                Named.of("crossed", crossed()),
                Named.of("dense", new Problem(7, 100, 4).cross(0, 100, 0, 100, 300)),
                Named.of("huge nodes", new Problem(8, 7, 150).cross(0, 7, 0, 7, 1)));
        return Stream.concat(shapes, IntStream.range(0, 40).mapToObj(seed -> {
            int nodes = 2 + 3 * seed;
            Problem problem = new Problem(seed, nodes, 1 + seed % 5).cross(0, nodes, 0, nodes, 1 + seed % 3);
            return Named.of("random " + seed, problem);
        }));
    }

    private static Problem crossed() {
        return new Problem(6, 450, 2).cross(0, 300, 300, 450, 12);
    }

    @ParameterizedTest
    @MethodSource("problems")
    void agreesWithDenseAlgebra(Problem problem) {
        DMatrixRMaj matrix = problem.matrix();
        DMatrixRMaj inverse = matrix.copy();
        assertThat(CommonOps_DDRM.invert(inverse)).isTrue();
        try (Workers workers = new Workers(3)) {
            SparseCholesky cholesky =
                    SymbolicCholesky.analyse(problem.pattern()).newFactor(dense, workers);
            double[] selected = problem.values(problem.matrix());
            cholesky.factor(selected);
            cholesky.selectedInverse(selected); // Leaves another matrix's results in every buffer.

            cholesky.factor(problem.values(matrix));
            cholesky.selectedInverse(selected);
            assertClose(selected, problem.values(inverse));
            assertThat(cholesky.logDeterminant()).isCloseTo(logDeterminant(matrix), within(1e-9));
            for (int columns : new int[] {1, 2, 19, 101}) {
                checkSolves(cholesky, inverse, problem.rightHandSide(columns));
            }
        }
    }

    @ParameterizedTest
    @MethodSource("problems")
    void solvesSparseColumnsAsDenseOnes(Problem problem) {
        int size = problem.matrix().numRows;
        int width = 12;
        Random random = new Random(size);
        SparseColumns b = new SparseColumns(width, new int[size + 1], new int[size * width], new double[size * width]);
        double[] expected = new double[size * width];
        for (int row = 0, k = 0; row < size; b.start[++row] = k) {
            double filled = random.nextDouble();
            for (int j = 0; j < width; j++) {
                if (random.nextDouble() < filled) {
                    b.column[k] = j;
                    b.value[k] = random.nextGaussian();
                    expected[row * width + j] = b.value[k++];
                }
            }
        }
        try (Workers workers = new Workers(3)) {
            SparseCholesky cholesky =
                    SymbolicCholesky.analyse(problem.pattern()).newFactor(dense, workers);
            cholesky.factor(problem.values(problem.matrix()));
            cholesky.forward(expected, width);
            HalfSolved half = cholesky.forward(b);
            double[] actual = new double[expected.length];
            for (int row = 0; row < size; row++) {
                if (half.place[row] < 0) {
                    b.addRow(row, half.multiple[row], actual, row * width);
                } else {
                    System.arraycopy(half.x, half.place[row] * width, actual, row * width, width);
                }
            }
            assertClose(actual, expected);
        }
    }

    @Test
    void givesTheSameBitsOnAnyThreadsAndWithoutTheTableOfPositions() {
        Problem problem = crossed();
        double[] values = problem.values(problem.matrix());
        double[] expected = selectedInverse(SymbolicCholesky.analyse(problem.pattern()), values, 1);
        assertThat(selectedInverse(SymbolicCholesky.analyse(problem.pattern()), values, 4))
                .isEqualTo(expected);
        assertThat(selectedInverse(new SymbolicCholesky(problem.pattern(), 0), values, 2))
                .isEqualTo(expected);
    }

    @ParameterizedTest
    @ValueSource(doubles = {-1e6, Double.NaN, Double.POSITIVE_INFINITY})
    void refusesABadValueAnywhereAndRecovers(double bad) {
        Problem problem = crossed();
        DMatrixRMaj matrix = problem.matrix();
        try (Workers workers = new Workers(3)) {
            SparseCholesky cholesky =
                    SymbolicCholesky.analyse(problem.pattern()).newFactor(dense, workers);
            for (int row = 0; row < matrix.numRows; row += 97) {
                DMatrixRMaj spoiled = matrix.copy();
                for (int column = 0; column < matrix.numRows; column++) {
                    if (row % 2 == 0 ? column == row : column != row) {
                        spoiled.set(row, column, bad);
                        spoiled.set(column, row, bad);
                    }
                }
                double[] values = problem.values(spoiled);
                assertThatThrownBy(() -> cholesky.factor(values)).isInstanceOf(NotPositiveDefiniteException.class);
                assertThatThrownBy(cholesky::logDeterminant).isInstanceOf(IllegalStateException.class);
            }
            cholesky.factor(problem.values(matrix));
            assertThat(cholesky.logDeterminant()).isCloseTo(logDeterminant(matrix), within(1e-9));
        }
    }

    @Test
    void stopsWhenInterrupted() {
        Problem problem = crossed();
        double[] values = problem.values(problem.matrix());
        SymbolicCholesky symbolic = SymbolicCholesky.analyse(problem.pattern());
        Thread.currentThread().interrupt();
        assertThatThrownBy(() -> selectedInverse(symbolic, values, 2)).isInstanceOf(CancellationException.class);
        assertThatThrownBy(() -> SymbolicCholesky.analyse(problem.pattern())).isInstanceOf(CancellationException.class);
        assertThat(Thread.interrupted()).isTrue();
    }

    @Test
    void acceptsAnEmptyPattern() {
        BlockPattern empty = BlockPattern.of(new int[0], new int[1], new int[0]);
        SparseCholesky cholesky = SymbolicCholesky.analyse(empty).newFactor(dense, new Workers(1));
        cholesky.factor(new double[0]);
        cholesky.solve(new double[0], 3);
        cholesky.selectedInverse(new double[0]);
        assertThat(cholesky.logDeterminant()).isZero();
    }

    private double[] selectedInverse(SymbolicCholesky symbolic, double[] values, int threads) {
        try (Workers workers = new Workers(threads)) {
            SparseCholesky cholesky = symbolic.newFactor(dense, workers);
            cholesky.factor(values);
            double[] out = new double[values.length];
            cholesky.selectedInverse(out);
            return out;
        }
    }

    private static void checkSolves(SparseCholesky cholesky, DMatrixRMaj inverse, DMatrixRMaj b) {
        DMatrixRMaj expected = CommonOps_DDRM.mult(inverse, b, null);
        DMatrixRMaj x = b.copy();
        cholesky.solve(x.data, b.numCols);
        assertClose(x.data, expected.data);

        x.setTo(b);
        cholesky.forward(x.data, b.numCols);
        assertClose(CommonOps_DDRM.multTransA(x, x, null).data, CommonOps_DDRM.multTransA(b, expected, null).data);
        cholesky.backward(x.data, b.numCols);
        assertClose(x.data, expected.data);
    }

    private static double logDeterminant(DMatrixRMaj matrix) {
        DMatrixRMaj root = matrix.copy();
        assertThat(new CholeskyDecompositionInner_DDRM().decompose(root)).isTrue();
        return IntStream.range(0, root.numRows)
                .mapToDouble(i -> 2 * Math.log(root.get(i, i)))
                .sum();
    }

    private static void assertClose(double[] actual, double[] expected) {
        double worst = 0;
        for (int i = 0; i < expected.length; i++) {
            worst = Math.max(worst, Math.abs(actual[i] - expected[i]) / (1 + Math.abs(expected[i])));
        }
        assertThat(worst).isBetween(0.0, 1e-11);
    }
}
