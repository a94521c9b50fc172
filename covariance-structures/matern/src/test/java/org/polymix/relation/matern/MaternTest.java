package org.polymix.relation.matern;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.polymix.api.InvalidInputException;
import org.polymix.api.model.RelatedLevels;
import org.polymix.api.spi.Relation;
import org.polymix.api.spi.RelationInput;
import org.polymix.api.spi.RelationTable;
import org.polymix.testkit.RelationContract;

class MaternTest extends RelationContract {
    @Override
    protected Relation relation() {
        return new Matern();
    }

    @Override
    protected List<RelationInput> inputs() {
        List<String> by = IntStream.range(0, 24).mapToObj(i -> "f" + i % 3).toList();
        return List.of(
                input(scatter(24, 2)),
                input(scatter(24, 3)).withSetting("nu", "2.5").withColumn("by", by),
                input(scatter(24, 1)).withSetting("nu", "0.5").withColumn("by", by),
                input(scatter(40, 2)).withSetting("neighbours", "5"),
                input(scatter(12, 1)).withSetting("neighbours", "3"));
    }

    private static double[][] scatter(int size, int dimensions) {
        Random random = new Random(size);
        return Stream.generate(() -> random.doubles(dimensions).toArray())
                .limit(size)
                .toArray(double[][]::new);
    }

    private static RelationInput input(double[]... at) {
        return RelationInput.of(
                IntStream.range(0, at.length).mapToObj(i -> "p" + i).toList(),
                RelationTable.of(
                        "places",
                        List.of("x", "y", "z").subList(0, at[0].length),
                        Stream.of(at)
                                .map(point -> DoubleStream.of(point)
                                        .mapToObj(Double::toString)
                                        .toList())
                                .toList()));
    }

    @Test
    void theTreeGivesMaxMinOrderAndTheNearestEarlierPlaces() {
        double[][] at = scatter(150, 2);
        int[][] found =
                new Tree(new Locations(input(at)), IntStream.range(0, 150).toArray()).neighbourhoods(4);
        int[] order =
                Stream.of(found).mapToInt(levels -> levels[levels.length - 1]).toArray();
        assertThat(order).doesNotHaveDuplicates();
        for (int k = 1; k < order.length; k++) {
            int[] earlier = Arrays.copyOf(order, k);
            double[] own = distances(at, order[k], earlier);
            assertThat(distances(at, order[k], Arrays.copyOf(found[k], found[k].length - 1)))
                    .containsExactly(Arrays.copyOf(own, Math.min(4, k)));
            assertThat(IntStream.of(order)
                            .skip(k)
                            .mapToDouble(later -> distances(at, later, earlier)[0])
                            .max())
                    .hasValue(own[0]);
        }
    }

    private static double[] distances(double[][] at, int from, int[] to) {
        return IntStream.of(to)
                .mapToDouble(k -> Locations.distance(at[from], at[k]))
                .sorted()
                .toArray();
    }

    @ParameterizedTest
    @ValueSource(ints = {300, 700})
    void placesThatCoincideAndExtremeRangesGiveFiniteValues(int size) {
        double[][] at = scatter(size, 2);
        at[1] = at[0];
        at[2] = new double[] {at[0][0] + 1e-13, at[0][1]};
        RelatedLevels levels = relation().relate(input(at).withSetting("nu", "2.5"));
        assertThat(levels.notes()).hasSize(size > Matern.EXACT ? 1 : 0);
        for (double shift : new double[] {-12, 3, 12}) {
            double[] parameters = {levels.start()[0] + shift};
            assertThat(DoubleStream.of(levels.values(parameters)).allMatch(Double::isFinite))
                    .isTrue();
            assertThat(DoubleStream.of(levels.derivative(parameters, 0)).allMatch(Double::isFinite))
                    .isTrue();
        }
    }

    @Test
    void aLongRoughSeriesIsExactAndStartsAtAFewStepsInAnyUnit() {
        double[][] at = IntStream.range(0, 5000)
                .mapToObj(i -> new double[] {3600.0 * i})
                .toArray(double[][]::new);
        RelatedLevels levels = relation().relate(input(at).withSetting("nu", "0.5"));
        assertThat(levels.notes()).isEmpty();
        assertThat(levels.pattern().start(5000)).isEqualTo(9999);
        assertThat(levels.natural(levels.start())[0] / 3600).isCloseTo(5, within(1.0));
    }

    @Test
    void badInputIsRefused() {
        RelationInput good = input(scatter(2, 1));
        refused(
                input(new double[] {1}, new double[] {Double.NaN}),
                "places, row 2: the coordinate 'x' of the place 'p1'");
        refused(good.withSetting("nu", "1"), "0.5, 1.5 or 2.5, not 1");
        refused(good.withColumn("nu", good.labels()), "not a column");
        refused(good.withSetting("neighbours", "2.5"), "whole number");
        refused(good.withSetting("by", "site"), "must name a column");
        refused(good.withTable(good.columns()), "no further table");
        refused(good.withColumn("by", good.labels()), "no field has two places");
    }

    private void refused(RelationInput input, String reason) {
        assertThatThrownBy(() -> relation().relate(input))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(reason);
    }
}
