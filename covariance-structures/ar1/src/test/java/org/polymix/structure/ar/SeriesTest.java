package org.polymix.structure.ar;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.polymix.api.InvalidInputException;
import org.polymix.api.model.RelatedLevels;
import org.polymix.api.spi.Relation;
import org.polymix.api.spi.RelationInput;
import org.polymix.api.spi.RelationTable;
import org.polymix.testkit.RelationContract;

class SeriesTest extends RelationContract {
    @Override
    protected Relation relation() {
        return new Series();
    }

    @Override
    protected List<RelationInput> inputs() {
        return List.of(
                input("4 1 2 9 3 7 12 8"),
                input("0 9 3 6 15 12"),
                input("0.5 0 3.2 1.1 0.5 2 7 0.25").withColumn("by", List.of("a", "a", "a", "a", "b", "b", "b", "b")));
    }

    private static RelationInput input(String times) {
        List<List<String>> rows = Stream.of(times.split(" ", -1)).map(List::of).toList();
        return RelationInput.of(
                IntStream.range(0, rows.size()).mapToObj(i -> "t" + i).toList(),
                RelationTable.of("times", List.of("t"), rows));
    }

    @ParameterizedTest
    @CsvSource({"1 2 5, -1", "9 3 6, -1", "0 2 6, 0", "0.5 0 3.2, 0", "0 30 61, 0"})
    void rhoHasTheRangeThatItHasInTheStructure(String times, double lowest) {
        RelatedLevels levels = relation().relate(input(times));
        assertThat(levels.natural(new double[] {Double.NEGATIVE_INFINITY})).containsExactly(lowest);
        assertThat(levels.natural(new double[] {Double.POSITIVE_INFINITY})).containsExactly(1);
    }

    @Test
    void aTinyGapKeepsItsDigits() {
        double[] root = relation().relate(input("0 1e-7 1")).values(new double[] {Math.log(1e6)});
        assertThat(root[2]).isCloseTo(1 / Math.sqrt(2e-13), withinPercentage(1e-8));
    }

    @Test
    void aNegativeRhoForecastsOnlyWholeSteps() {
        double[] rho = {-0.5};
        Relation.Regression ahead =
                relation().extend(input("1 2"), rho, input("5")).orElseThrow();
        assertThat(ahead.weights().get(0, 1)).isCloseTo(-0.125, within(1e-14));
        assertThat(ahead.variance(0)).isCloseTo(63.0 / 64, within(1e-14));
        assertThatThrownBy(() -> relation().extend(input("1 2"), rho, input("2.5")))
                .hasMessageContaining("negative rho");
    }

    @ParameterizedTest
    @CsvSource({"1 2 1.0, but 't2' and 't0' coincide", "1 soon, row 2: the level 't1' has no finite number"})
    void badTimesAreRefused(String times, String reason) {
        assertThatThrownBy(() -> relation().relate(input(times)))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(reason);
    }
}
