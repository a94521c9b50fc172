package org.polymix.formulas.coding;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.polymix.api.internal.Cancellation;
import org.polymix.api.model.SparseMatrix;
import org.polymix.formulas.evaluation.ModelFrame;
import org.polymix.formulas.syntax.Expr;
import org.polymix.formulas.syntax.Limits;

/** Applies a matrix's coding to a frame, giving the entries of one row at a time without the zeros of its factors. */
public final class RowCoder {
    private final MatrixCoding coding;
    private final ModelFrame frame;
    private final Source[][] terms;
    private final int[] firstColumns;
    private final int[] columns;
    private final double[] values;
    private int size;

    public RowCoder(MatrixCoding coding, ModelFrame frame) {
        this.coding = coding;
        this.frame = frame;
        terms = new Source[coding.terms().size()][];
        firstColumns = new int[terms.length + 1];
        Map<String, int[]> codes = new HashMap<>();
        int most = 0;
        for (int t = 0; t < terms.length; t++) {
            List<Source> sources = new ArrayList<>();
            int width = 1;
            int entries = 1;
            for (MatrixCoding.Part part : coding.terms().get(t)) {
                sources.add(new Source(part, width, frame, codes));
                width *= part.width();
                entries *= part.isIndicator() ? 1 : part.width();
            }
            terms[t] = sources.toArray(new Source[0]);
            firstColumns[t + 1] = firstColumns[t] + width;
            most += entries;
        }
        columns = new int[most];
        values = new double[most];
    }

    /** Starts a matrix with room for so many entries in each row of a frame. */
    static SparseMatrix.Builder reserve(int columns, ModelFrame frame, long entriesOfRow) {
        long entries = entriesOfRow * frame.size();
        Limits.ENTRIES.check((double) entries, "The design");
        return SparseMatrix.builder(columns).reserve(frame.size() + 1, (int) entries);
    }

    /** Returns the most entries that a row can have. */
    int mostEntries() {
        return columns.length;
    }

    public SparseMatrix matrix() {
        SparseMatrix.Builder matrix = reserve(coding.names().size(), frame, mostEntries());
        for (int row = 0; row < frame.size(); row++) {
            load(row);
            addTo(matrix, 0, 1);
            matrix.endRow();
        }
        return matrix.build();
    }

    /** Computes the entries of a row. */
    public void load(int row) {
        Cancellation.check();
        size = 0;
        for (int t = 0; t < terms.length; t++) {
            int first = size;
            columns[size] = firstColumns[t];
            values[size++] = 1;
            for (Source source : terms[t]) {
                multiply(source, row, first);
            }
            for (int k = first; k < size; k++) {
                if (!Double.isFinite(values[k])) {
                    throw frame.refuse(
                            row, MatrixCoding.label(coding.terms().get(t)) + " overflows. Rescale its columns.");
                }
            }
        }
    }

    /** Adds a multiple of the loaded row to a matrix's current row, starting at a column. */
    public void addTo(SparseMatrix.Builder matrix, int firstColumn, double weight) {
        for (int k = 0; k < size; k++) {
            matrix.add(firstColumn + columns[k], weight * values[k]);
        }
    }

    /** Replaces the entries from {@code first} on by their products with those of one more variable. */
    private void multiply(Source source, int row, int first) {
        int count = size - first;
        if (source.numbers.length == 0) {
            int column = source.codes[row] - source.omitted;
            for (int k = first; k < size; k++) {
                columns[k] += column * source.stride;
            }
            size = column < 0 ? first : size;
            return;
        }
        // The first copy overwrites the entries that all copies read, so it is made last.
        for (int j = source.numbers.length - 1; j >= 0; j--) {
            for (int k = first; k < size; k++) {
                columns[k + j * count] = columns[k] + j * source.stride;
                values[k + j * count] = values[k] * source.numbers[j][row];
            }
        }
        size = first + count * source.numbers.length;
    }

    /** The values of one variable in one term: a factor's codes, or else columns of numbers. */
    private static final class Source {
        private final int[] codes;
        private final double[][] numbers;
        private final int omitted;
        private final int stride;

        Source(MatrixCoding.Part part, int stride, ModelFrame frame, Map<String, int[]> shared) {
            Expr variable = part.variable();
            codes = part.isFactor()
                    ? shared.computeIfAbsent(variable.text(), key -> frame.codes(variable, part.levels()))
                    : new int[0];
            if (part.contrast().isPresent()) {
                numbers = part.contrast().get().columns(part.levels(), part.width(), codes);
            } else {
                numbers = part.isFactor() ? new double[0][] : frame.columns(variable);
            }
            omitted = part.levels().size() - part.width();
            this.stride = stride;
        }
    }
}
