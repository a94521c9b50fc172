package org.polymix.checks;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.polymix.api.spi.RelationInput;
import org.polymix.api.spi.RelationTable;

/** Small inputs of the common kinds, and parts of inputs. */
final class SampleInputs {
    private static final List<String> LABELS = List.of("c", "a", "e", "d");

    private SampleInputs() {}

    /** Returns times, places, and labels with a table of triples, of pairs or of numbers. */
    static List<RelationInput> common() {
        RelationInput labelled = RelationInput.of(
                LABELS,
                RelationTable.of(
                        "labels", List.of("id"), LABELS.stream().map(List::of).toList()));
        return List.of(
                of(table("times", "t", "3", "1", "2", "7", "4", "9", "6", "12")),
                of(table("places", "x,y", "0,0", "1,0.5", "3,1", "0.5,2", "2,2.5", "4,4", "1.5,3.5", "3.5,0")),
                labelled.withTable(table("triples", "id,first,second", "d,a,c", "a,,", "b,,", "c,a,b", "e,d,c")),
                labelled.withTable(table("pairs", "from,to", "a,b", "b,c", "c,d", "d,e", "a,c")),
                labelled.withTable(
                        table("matrix", "id,a,c,d,e", "a,2,1,0.5,0", "c,1,2,1,0.5", "d,0.5,1,2,1", "e,0,0.5,1,2")));
    }

    /** Returns the input for some of the labels. */
    static RelationInput part(RelationInput input, Set<String> keywords, int[] rows) {
        RelationTable columns = input.columns();
        RelationInput part = RelationInput.of(pick(input.labels(), rows), new Part(columns, rows));
        for (String keyword : keywords) {
            if (input.column(keyword).isPresent()) {
                part = part.withColumn(keyword, pick(input.column(keyword).get(), rows));
            }
            if (input.setting(keyword).isPresent()) {
                part = part.withSetting(keyword, input.setting(keyword).get());
            }
        }
        return part;
    }

    private static List<String> pick(List<String> values, int[] rows) {
        return IntStream.of(rows).mapToObj(values::get).toList();
    }

    private static RelationInput of(RelationTable columns) {
        return RelationInput.of(
                IntStream.range(0, columns.rows())
                        .mapToObj(row -> IntStream.range(0, columns.header().size())
                                .mapToObj(column -> columns.text(row, column))
                                .collect(Collectors.joining(":")))
                        .toList(),
                columns);
    }

    private static RelationTable table(String name, String header, String... rows) {
        return RelationTable.of(
                name,
                List.of(header.split(",", -1)),
                Stream.of(rows).map(row -> List.of(row.split(",", -1))).toList());
    }

    @SuppressWarnings("ArrayRecordComponent")
    private record Part(RelationTable whole, int[] kept) implements RelationTable {
        @Override
        public String name() {
            return whole.name();
        }

        @Override
        public List<String> header() {
            return whole.header();
        }

        @Override
        public int rows() {
            return kept.length;
        }

        @Override
        public String text(int row, int column) {
            return whole.text(kept[row], column);
        }

        @Override
        public double number(int row, int column) {
            return whole.number(kept[row], column);
        }
    }
}
