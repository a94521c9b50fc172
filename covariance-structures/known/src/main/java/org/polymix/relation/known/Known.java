package org.polymix.relation.known;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import org.polymix.api.InvalidInputException;
import org.polymix.api.model.RelatedLevels;
import org.polymix.api.model.SparseMatrix;
import org.polymix.api.spi.Relation;
import org.polymix.api.spi.RelationInput;
import org.polymix.api.spi.RelationTable;

/**
 * A covariance matrix that is known up to a factor, such as a phylogeny's or a genomic one. It may be singular.
 *
 * <p>Rounding gives a singular matrix small negative eigenvalues. The diagonal is then raised by little more than the
 * largest of them in size. No semidefinite matrix is nearer than that size in the spectral norm.
 */
public final class Known implements Relation {
    /** The diagonal is never raised by more than this share. */
    private static final double LARGEST_RISE = 0.02;

    /** A rise beyond this share is a warning, not a note. */
    private static final double NOTABLE_RISE = 0.005;

    @Override
    public String name() {
        return "known";
    }

    @Override
    public String description() {
        return "A covariance matrix from a labelled table, such as a phylogenetic or genomic one";
    }

    @Override
    public RelatedLevels relate(RelationInput input) {
        if (input.table().isEmpty() || input.columns().header().size() != 1) {
            throw new InvalidInputException("known takes one column and a table that holds a labelled matrix. Write"
                    + " (1 | known(species, tree)), and give the table as in {with = tree=matrix.csv}.");
        }
        RelationTable table = Square.of(input.table().orElseThrow(), input.labels());
        LabelledMatrix matrix = new LabelledMatrix(table, input.labels());
        int size = matrix.labels().size();
        PrecisionRoot factor = new PrecisionRoot(matrix.correlations(), 0);
        List<String> notes = new ArrayList<>();
        if (table instanceof Square square) {
            notes.add(square.note());
        }
        List<String> warnings = new ArrayList<>();
        if (!factor.isFaithful()) {
            factor = raised(matrix);
            (factor.rise() > NOTABLE_RISE ? warnings : notes)
                    .add(String.format(
                            Locale.ROOT,
                            "The matrix %s is slightly indefinite, as rounding makes a singular one. Its diagonal was"
                                    + " raised by %.1e of itself. If it was rounded, more digits would avoid that.",
                            matrix.name(),
                            factor.rise()));
        } else if (factor.rank() < size) {
            notes.add("The matrix " + matrix.name() + " is singular: it has rank " + factor.rank() + " for " + size
                    + " levels. A level that the others determine keeps 1e-7 of its variance as its own.");
        }
        return new Levels(
                matrix.labels(),
                factor.root(matrix.scales()),
                OptionalDouble.of(matrix.meanVariance()),
                List.copyOf(notes),
                List.copyOf(warnings));
    }

    /** Finds the least rise of the diagonal that makes the matrix semidefinite, to within a factor of 1.5. */
    private static PrecisionRoot raised(LabelledMatrix matrix) {
        // Rounding errors spread evenly within ±e have eigenvalues within ±1.16 e √n.
        double high = Math.min(
                LARGEST_RISE,
                1.2 * LabelledMatrix.ROUNDING * Math.sqrt(matrix.labels().size()));
        double low = PrecisionRoot.LEFTOVER;
        PrecisionRoot best = new PrecisionRoot(matrix.correlations(), high);
        if (!best.isFaithful()) {
            throw matrix.indefinite(best.faultyLevel(), best.faultyPartner());
        }
        while (best.rise() > 1.5 * low) {
            PrecisionRoot trial = new PrecisionRoot(matrix.correlations(), Math.sqrt(low * best.rise()));
            if (trial.isFaithful()) {
                best = trial;
            } else {
                low = trial.rise();
            }
        }
        return best;
    }

    private record Levels(
            List<String> levels,
            SparseMatrix pattern,
            OptionalDouble typicalVariance,
            List<String> notes,
            List<String> warnings)
            implements RelatedLevels {
        @Override
        public boolean isRoot() {
            return true;
        }
    }
}
