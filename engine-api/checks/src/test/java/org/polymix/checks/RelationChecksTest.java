package org.polymix.checks;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.polymix.api.model.RelatedLevels;
import org.polymix.api.model.SparseMatrix;
import org.polymix.api.spi.Relation;
import org.polymix.api.spi.RelationInput;

class RelationChecksTest {
    /** Independent levels with a free variance, and one fault. */
    private record Faulty(String name) implements Relation {
        @Override
        public RelatedLevels relate(RelationInput input) {
            return new Levels(
                    input.labels()
                            .subList(
                                    name.equals("cover") ? 1 : 0, input.labels().size()),
                    name);
        }

        @Override
        public Optional<Regression> extend(RelationInput fitted, double[] natural, RelationInput unseen) {
            double[] left = new double[unseen.labels().size()];
            Arrays.fill(left, name.equals("new levels") ? natural[0] : 1 / natural[0]);
            return Optional.of(Regression.of(
                    SparseMatrix.ofRows(new double[left.length][fitted.labels().size()]), left));
        }
    }

    private record Levels(List<String> levels, String fault) implements RelatedLevels {
        @Override
        public SparseMatrix pattern() {
            int last = levels.size() - 1;
            return SparseMatrix.indicators(
                    last + 1,
                    IntStream.rangeClosed(0, last)
                            .map(i -> fault.equals("pattern") ? last - i : i)
                            .toArray());
        }

        @Override
        public List<String> names() {
            return List.of("precision");
        }

        @Override
        public double[] values(double[] parameters) {
            double[] values = new double[levels.size()];
            Arrays.fill(values, Math.exp(parameters[0]) - (fault.equals("positive definite") ? 2 : 0));
            return values;
        }

        @Override
        public double[] derivative(double[] parameters, int index) {
            return values(fault.equals("derivatives") ? new double[1] : parameters);
        }

        @Override
        public double[] parameters(double[] natural) {
            return new double[] {fault.equals("lead back") ? natural[0] : Math.log(natural[0])};
        }

        @Override
        public OptionalDouble typicalVariance() {
            return fault.equals("typical variance") ? OptionalDouble.of(50) : OptionalDouble.empty();
        }
    }

    private static List<String> failed(String fault) {
        Relation relation = new Faulty(fault);
        return RelationChecks.of(relation, RelationChecks.typical(relation).get(0)).stream()
                .filter(check -> check.fault().isPresent())
                .map(Check::name)
                .toList();
    }

    @Test
    void aSoundRelationPasses() {
        assertThat(failed("none")).isEmpty();
    }

    @Test
    void eachFaultFailsItsCheck() {
        for (String fault : List.of(
                "cover",
                "pattern",
                "positive definite",
                "typical variance",
                "derivatives",
                "lead back",
                "new levels")) {
            assertThat(failed(fault)).as(fault).anyMatch(name -> name.contains(fault));
        }
    }
}
