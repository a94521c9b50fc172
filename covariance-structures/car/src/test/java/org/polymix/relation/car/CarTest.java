package org.polymix.relation.car;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.polymix.api.InvalidInputException;
import org.polymix.api.model.RelatedLevels;
import org.polymix.api.spi.Relation;
import org.polymix.api.spi.RelationInput;
import org.polymix.api.spi.RelationTable;
import org.polymix.testkit.RelationContract;

class CarTest extends RelationContract {
    @Override
    protected Relation relation() {
        return new Car();
    }

    @Override
    protected List<RelationInput> inputs() {
        return List.of(input("from-to a-b b-c c-a"), input("from-to a-b b-d c- e-d"));
    }

    /** The data have the regions a, b and c. The map's first row is its header. */
    private static RelationInput input(String map) {
        List<String> labels = List.of("a", "b", "c");
        List<List<String>> rows = Stream.of(map.split(" ", -1))
                .map(row -> List.of(row.split("-", -1)))
                .toList();
        return RelationInput.of(
                        labels,
                        RelationTable.of(
                                "data",
                                List.of("region"),
                                labels.stream().map(List::of).toList()))
                .withTable(RelationTable.of("map", rows.get(0), rows.subList(1, rows.size())));
    }

    @ParameterizedTest
    @ValueSource(strings = {"from-to a-b b-d c-", "from-to d-b b-a a-b b-d a-b c- a-"})
    void pairsCountOnceAndAnIslandHasOne(String map) {
        RelatedLevels levels = relation().relate(input(map));
        assertThat(levels.levels()).containsExactly("a", "b", "c", "d");
        assertThat(levels.values(levels.parameters(new double[] {0.4})))
                .containsExactly(new double[] {1, -0.4, 2, 1, -0.4, 1}, within(1e-14));
        assertThat(levels.warnings()).isEmpty();
    }

    @Test
    void aRegionThatTheMapLacksIsAnIslandWithAWarning() {
        RelatedLevels levels = relation().relate(input("from-to a-b"));
        assertThat(levels.pattern().get(2, 2)).isEqualTo(1);
        assertThat(levels.warnings().get(0)).contains("'c' (data, row 3)");
    }

    @ParameterizedTest
    @CsvSource({
        "from-to a-b c-c, row 2: the region 'c' is its own neighbour",
        "from-to A-B B-C, lacks the region 'a'",
        "from-to a- b- c-, no pair",
        "region-left-right a-b-c b-c-a, has 3 columns",
        "a-b b-c c-a, in place of a header"
    })
    void aBadMapIsRefused(String map, String reason) {
        assertThatThrownBy(() -> relation().relate(input(map)))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(reason);
    }
}
