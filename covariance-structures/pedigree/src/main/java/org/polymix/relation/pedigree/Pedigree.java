package org.polymix.relation.pedigree;

import java.util.List;
import java.util.OptionalDouble;
import org.polymix.api.InvalidInputException;
import org.polymix.api.model.RelatedLevels;
import org.polymix.api.model.SparseMatrix;
import org.polymix.api.spi.Relation;
import org.polymix.api.spi.RelationInput;

/**
 * The additive relationship of animals or plants. An effect is the mean of its parents' effects plus a Mendelian
 * residual, so the root of the precision has at most three entries in a row.
 */
public final class Pedigree implements Relation {

    @Override
    public String name() {
        return "pedigree";
    }

    @Override
    public String description() {
        return "Additive genetic relationship, from a table of animal, sire and dam";
    }

    @Override
    public RelatedLevels relate(RelationInput input) {
        if (input.table().isEmpty() || input.columns().header().size() != 1) {
            throw new InvalidInputException("pedigree takes one column and a table of animal, sire and dam. Write"
                    + " (1 | pedigree(animal, ped)), and give the table as in {with = ped=pedigree.csv}.");
        }
        Parentage parentage = new Parentage(input.table().orElseThrow(), input);
        double[] variances = new Inbreeding(parentage).mendelianVariances();
        SparseMatrix.Builder root = SparseMatrix.builder(variances.length);
        for (int i = 0; i < variances.length; i++) {
            double scale = 1 / Math.sqrt(variances[i]);
            root.add(i, scale);
            for (int parent : new int[] {parentage.sire(i), parentage.dam(i)}) {
                if (parent != Parentage.UNKNOWN) {
                    root.add(parent, -scale / 2);
                }
            }
            root.endRow();
        }
        return new Animals(parentage.labels(), root.build(), parentage.notes(), parentage.warnings());
    }

    private record Animals(List<String> levels, SparseMatrix pattern, List<String> notes, List<String> warnings)
            implements RelatedLevels {
        @Override
        public boolean isRoot() {
            return true;
        }

        @Override
        public OptionalDouble typicalVariance() {
            return OptionalDouble.of(1);
        }
    }
}
