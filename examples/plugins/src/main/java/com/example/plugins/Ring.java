package com.example.plugins;

import java.util.List;
import java.util.stream.IntStream;
import org.polymix.api.model.RelatedLevels;
import org.polymix.api.model.SparseMatrix;
import org.polymix.api.spi.Relation;
import org.polymix.api.spi.RelationInput;

/** The twelve months in a ring, so that December is next to January. Q is I + smoothness × the ring's Laplacian. */
public final class Ring implements Relation {
    private static final List<String> MONTHS =
            IntStream.rangeClosed(1, 12).mapToObj(Integer::toString).toList();

    @Override
    public String name() {
        return "ring";
    }

    @Override
    public RelatedLevels relate(RelationInput input) {
        for (int row = 0; row < input.labels().size(); row++) {
            if (!MONTHS.contains(input.labels().get(row))) {
                throw input.columns().refuse(row, "'" + input.labels().get(row) + "' is no month from 1 to 12.");
            }
        }
        return new RelatedLevels() {
            @Override
            public List<String> levels() {
                return MONTHS;
            }

            @Override
            public List<String> names() {
                return List.of("smoothness");
            }

            @Override
            public SparseMatrix pattern() {
                return triangle(1);
            }

            @Override
            public double[] values(double[] parameters) {
                SparseMatrix q = triangle(Math.exp(parameters[0]));
                return IntStream.range(0, q.start(12)).mapToDouble(q::value).toArray();
            }
        };
    }

    private static SparseMatrix triangle(double smoothness) {
        SparseMatrix.Builder q = SparseMatrix.builder(12);
        for (int month = 0; month < 12; month++) {
            if (month == 11) {
                q.add(0, -smoothness);
            }
            if (month > 0) {
                q.add(month - 1, -smoothness);
            }
            q.add(month, 1 + 2 * smoothness).endRow();
        }
        return q.build();
    }
}
