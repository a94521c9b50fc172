package org.polymix.relation.known;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.polymix.api.InvalidInputException;
import org.polymix.api.model.RelatedLevels;
import org.polymix.api.model.SparseMatrix;
import org.polymix.api.spi.Relation;
import org.polymix.api.spi.RelationInput;
import org.polymix.api.spi.RelationTable;
import org.polymix.testkit.RelationContract;

class KnownTest extends RelationContract {
    private static final int SIZE = 40;

    @Override
    protected Relation relation() {
        return new Known();
    }

    private static RelatedLevels relate(String header, String... rows) {
        RelationTable table = RelationTable.of(
                "K",
                List.of(header.split(",", -1)),
                Arrays.stream(rows).map(row -> List.of(row.split(",", -1))).toList());
        RelationTable data = RelationTable.of("data", List.of("line"), List.of(List.of("1")));
        return new Known().relate(RelationInput.of(List.of("1"), data).withTable(table));
    }

    /** Prints a matrix with its rows in reverse order. */
    private static RelatedLevels relate(double[][] matrix, String format) {
        String[] rows = new String[SIZE];
        for (int i = 0; i < SIZE; i++) {
            rows[SIZE - 1 - i] = i
                    + Arrays.stream(matrix[i])
                            .mapToObj(value -> "," + String.format(Locale.ROOT, format, value))
                            .collect(Collectors.joining());
        }
        return relate(IntStream.range(0, SIZE).mapToObj(i -> "," + i).collect(Collectors.joining()), rows);
    }

    /** Returns the product of centred markers, in which the first two lines are clones. */
    private static double[][] genomic(int markers, double scale) {
        Random random = new Random(markers);
        double[][] matrix = new double[SIZE][SIZE];
        for (int m = 0; m < markers; m++) {
            double[] marker = random.doubles(SIZE).toArray();
            marker[1] = marker[0];
            double mean = Arrays.stream(marker).sum() / SIZE;
            for (int i = 0; i < SIZE; i++) {
                for (int j = 0; j < SIZE; j++) {
                    matrix[i][j] += (marker[i] - mean) * (marker[j] - mean) * 12 * scale / markers;
                }
            }
        }
        return matrix;
    }

    /** Inverts the root by substitution, and compares the covariance that it implies. */
    private static void assertImplies(RelatedLevels related, double[][] matrix, double diagonal, double other) {
        SparseMatrix root = related.pattern();
        double[][] inverse = new double[SIZE][SIZE];
        for (int pass = 0; pass < SIZE * SIZE; pass++) {
            int i = pass % SIZE;
            double[] row = new double[SIZE];
            row[i] = 1;
            for (int k = root.start(i); k < root.start(i + 1); k++) {
                for (int j = 0; j < SIZE && root.column(k) != i; j++) {
                    row[j] -= root.value(k) * inverse[root.column(k)][j];
                }
            }
            Arrays.setAll(inverse[i], j -> row[j] / root.get(i, i));
        }
        int[] line = related.levels().stream().mapToInt(Integer::parseInt).toArray();
        for (int i = 0; i < SIZE; i++) {
            double[] implied = SparseMatrix.ofRows(inverse).times(inverse[i]);
            for (int j = 0; j < SIZE; j++) {
                assertThat(implied[j]).isCloseTo(matrix[line[i]][line[j]], within(i == j ? diagonal : other));
            }
        }
    }

    @Test
    void reproducesSingularMatricesOfAnyScale() {
        for (double scale : new double[] {1e-8, 1, 1e8}) {
            for (int markers : new int[] {10, 200}) {
                double[][] matrix = genomic(markers, scale);
                RelatedLevels related = relate(matrix, "%.15e");
                assertImplies(related, matrix, 3e-7 * scale, 1e-10 * scale);
                assertThat(related.notes().get(0)).contains("rank " + Math.min(markers, SIZE - 2));
                double trace =
                        IntStream.range(0, SIZE).mapToDouble(i -> matrix[i][i]).sum();
                assertThat(related.typicalVariance().orElseThrow()).isCloseTo(trace / SIZE, within(1e-12 * scale));
            }
        }
    }

    @Test
    void aRoundedSingularMatrixMovesOnlyOnItsDiagonal() {
        double[][] matrix = genomic(10, 1);
        for (int digits = 4; digits <= 6; digits++) {
            RelatedLevels related = relate(matrix, "%." + digits + "f");
            double unit = Math.pow(10, -digits);
            assertImplies(related, matrix, 2 * Math.sqrt(SIZE) * unit, (unit / 2) + 1e-6);
            assertThat(related.notes().get(0)).contains("diagonal was raised");
        }
    }

    @Test
    void takesHeadersThatRHasRenamedAndALevelWithNoVariance() {
        RelatedLevels related = relate(",a.b,X1,c", "c,0,0,0", "1,0,4,0", "a b,16,0,0");
        assertThat(related.levels()).containsExactly("1", "c", "a b");
        assertThat(related.pattern().get(0, 0)).isEqualTo(0.5);
        assertThat(related.pattern().get(2, 2)).isEqualTo(0.25);
        assertThat(related.notes().get(0)).contains("rank 2");
    }

    @Test
    void refusesWhatIsNoCovarianceMatrix() {
        assertRefused("not square", ",a,b", "a,1,0");
        assertRefused("row 2: the label 'c' is not in the header", ",a,b", "a,1,0", "c,0,1");
        assertRefused("row 2: the label 'a' is also", ",a,b", "a,1,0", "a,0,1");
        assertRefused("'a' twice", ",a,a", "a,1,0", "b,0,1");
        assertRefused("row 1: the entry for 'a' and 'b' is missing", ",a,b", "a,1,", "b,0,1");
        assertRefused("row 2: the entry for 'b' and 'a' is 'x'", ",a,b", "a,1,0", "b,x,1");
        assertRefused("row 2: the matrix is not symmetric", ",a,b", "a,1e-8,2e-9", "b,3e-9,1e-8");
        assertRefused("variance of 'b' is -1", ",a,b", "a,1,0", "b,0,-1");
        assertRefused("not distances", ",a,b", "a,0,2", "b,2,0");
        assertRefused("'b' and 'a' is 1.01", ",a,b", "a,1,1.01", "b,1.01,1");
        assertRefused("not positive semidefinite", ",a,b,c", "a,1,.9,.9", "b,.9,1,.6", "c,.9,.6,1");
        assertRefused("not positive semidefinite", ",a,b,c", "a,1,1,1", "b,1,1,.9", "c,1,.9,1");
    }

    private static void assertRefused(String message, String header, String... rows) {
        assertThatThrownBy(() -> relate(header, rows))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(message);
    }
}
