package org.polymix.relation.pedigree;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.polymix.api.InvalidInputException;
import org.polymix.api.model.RelatedLevels;
import org.polymix.api.model.SparseMatrix;
import org.polymix.api.spi.Relation;
import org.polymix.api.spi.RelationInput;
import org.polymix.api.spi.RelationTable;
import org.polymix.testkit.RelationContract;

class PedigreeTest extends RelationContract {
    private static final String HEADER = "id,sire,dam";

    @Override
    protected Relation relation() {
        return new Pedigree();
    }

    private static RelationTable table(String name, String header, String... rows) {
        return RelationTable.of(
                name,
                List.of(header.split(",", -1)),
                Arrays.stream(rows).map(row -> List.of(row.split(",", -1))).toList());
    }

    private static RelationInput input(String header, String... rows) {
        return RelationInput.of(List.of("c"), table("data", "animal", "c")).withTable(table("ped", header, rows));
    }

    private static RelatedLevels relate(String header, String... rows) {
        return new Pedigree().relate(input(header, rows));
    }

    private static double entry(RelatedLevels related, String row, String column) {
        return related.pattern()
                .get(related.levels().indexOf(row), related.levels().indexOf(column));
    }

    @Test
    void theRootWhitensTheTabularRelationships() {
        Random random = new Random(1);
        int size = 120;
        double[][] tabular = new double[size + 1][size + 1];
        List<String> rows = new ArrayList<>();
        for (int i = 1; i <= size; i++) {
            int sire = random.nextInt(8) == 0 ? 0 : Math.max(0, i - 1 - random.nextInt(10));
            int dam = random.nextInt(8) == 0 ? 0 : Math.max(0, i - 1 - random.nextInt(10));
            for (int j = 1; j < i; j++) {
                tabular[i][j] = (tabular[sire][j] + tabular[dam][j]) / 2;
                tabular[j][i] = tabular[i][j];
            }
            tabular[i][i] = 1 + tabular[sire][dam] / 2;
            rows.add(i + "," + sire + "," + dam);
        }
        Collections.shuffle(rows, random);
        RelatedLevels related = relate(HEADER, rows.toArray(String[]::new));
        int[] number = related.levels().stream().mapToInt(Integer::parseInt).toArray();
        SparseMatrix root = related.pattern();
        assertThat(number).hasSize(size);
        for (int i = 0; i < size; i++) {
            double[] row = new double[size];
            for (int k = root.start(i); k < root.start(i + 1); k++) {
                for (int j = 0; j < size; j++) {
                    row[j] += root.value(k) * tabular[number[root.column(k)]][number[j]];
                }
            }
            double[] unit = new double[size];
            unit[i] = 1;
            assertThat(root.times(row)).containsExactly(unit, within(1e-11));
        }
    }

    @Test
    void unknownParentsAreNoLevelsButParentsWithNoRowAre() {
        RelatedLevels related = relate(HEADER, "a,,NA", "b,0,0.0", "c,a,x", "c,a,x", ",,");
        assertThat(related.levels()).containsExactly("c", "a", "b", "x");
        assertThat(entry(related, "x", "x")).isEqualTo(1);
        assertThat(entry(related, "c", "c")).isCloseTo(Math.sqrt(2), within(1e-15));
        assertThat(related.notes()).isEmpty();
        assertThat(related.warnings()).isEmpty();
    }

    @Test
    void aLongLineOfSelfingKeepsAFinitePrecision() {
        String[] rows = new String[50_000];
        Arrays.setAll(rows, i -> (rows.length - i + 1) + "," + (rows.length - i) + "," + (rows.length - i));
        RelatedLevels related = relate(HEADER, rows);
        assertThat(entry(related, "5", "5")).isCloseTo(4, within(1e-14));
        assertThat(entry(related, "5", "4")).isCloseTo(-4, within(1e-14));
        assertThat(entry(related, "50001", "50001")).isBetween(1e3, 1e4);
    }

    @Test
    void columnsAreFoundByNameOrElseByPlace() {
        for (RelatedLevels related : List.of(
                relate("sex,Mother,ID,Father", "F,b,c,a"),
                relate("sire,dam,calf", "a,b,c"),
                relate(",tree,p1,p2", "1,c,a,b"),
                relate("tree,p1,p2,year", "c,a,b,1990"))) {
            assertThat(related.levels()).containsExactly("c", "a", "b");
            assertThat(entry(related, "c", "b")).isNegative();
        }
        assertThat(relate("tree,p1,p2,year", "c,a,b,1990").notes().get(0)).contains("'tree'", "'p1' and 'p2'");
    }

    @Test
    void doubtfulParentsArePointedOut() {
        assertThat(relate(HEADER, "c,a,b", "d,b,e").notes().get(0)).contains("'b' is both a sire and a dam");
        assertThat(relate(HEADER, "a,0,0", "c,a,.").warnings().get(0)).contains("row 2", "'.'");
    }

    @Test
    void refusesAnAnimalThatIsItsOwnAncestor() {
        assertRefused(
                input(HEADER, "c,a,0", "a,0,b", "b,a,0"), "ped, row 2: 'a' is its own ancestor", "'b' (ped, row 3)");
        assertRefused(input(HEADER, "a,0,0", "c,a,c"), "ped, row 2: 'c' is its own ancestor");
    }

    @Test
    void refusesBadRowsAndCalls() {
        assertRefused(input(HEADER, "c,a,b", "c,a,0"), "row 2: 'c' has two different rows", "row 1");
        assertRefused(input(HEADER, "c,a,b", "0,a,b"), "row 2", "no animal");
        assertRefused(input("id,sire", "c,a"), "needs three");
        assertRefused(RelationInput.of(List.of("c"), table("data", "animal", "c")), "pedigree(animal, ped)");
        assertRefused(
                RelationInput.of(List.of("c:d"), table("data", "x,y", "c,d")).withTable(table("ped", HEADER)),
                "one column");
    }

    private static void assertRefused(RelationInput input, String... parts) {
        assertThatThrownBy(() -> new Pedigree().relate(input))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContainingAll(parts);
    }
}
