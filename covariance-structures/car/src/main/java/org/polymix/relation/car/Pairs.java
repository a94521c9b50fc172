package org.polymix.relation.car;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.polymix.api.InvalidInputException;
import org.polymix.api.spi.RelationTable;

/** The two columns of a map that hold a region and its neighbour. */
record Pairs(RelationTable map, int one, int other) {
    private static final String FIRST = "from|region|area|district";
    private static final String SECOND = "to|neighbou?r";

    /** Finds them by their names, or else by the data's regions. A list or a matrix of neighbours is refused. */
    static Pairs of(RelationTable map, List<String> regions) {
        int width = map.header().size();
        if (width == 2) {
            return new Pairs(map, 0, 1);
        }
        List<Integer> first = named(map, FIRST);
        List<Integer> second = named(map, SECOND);
        if (first.size() == 1 && second.size() == 1) {
            return new Pairs(map, first.get(0), second.get(0));
        }
        Set<String> known = Set.copyOf(regions);
        List<Integer> holding = IntStream.range(0, width)
                .filter(column -> holdsRegions(map, column, known))
                .boxed()
                .toList();
        if (holding.size() != 2) {
            throw new InvalidInputException(map.name() + " has " + width + (width == 1 ? " column" : " columns")
                    + ", but car needs two: a region and its neighbour, with a row for each pair."
                    + (width > 2 ? " If two of them are those, name them from and to." : ""));
        }
        return new Pairs(map, holding.get(0), holding.get(1));
    }

    private static List<Integer> named(RelationTable map, String pattern) {
        return IntStream.range(0, map.header().size())
                .filter(column ->
                        map.header().get(column).toLowerCase(Locale.ROOT).matches(pattern))
                .boxed()
                .toList();
    }

    /** A column that is the same in every row is a weight, though a region may have that label too. */
    private static boolean holdsRegions(RelationTable map, int column, Set<String> known) {
        Set<String> cells = cells(map, column).collect(Collectors.toSet());
        return cells.size() > 1 && cells.stream().anyMatch(known::contains) && !countsRows(map, column, known.size());
    }

    private static boolean countsRows(RelationTable map, int column, int regions) {
        return map.rows() > regions
                && IntStream.range(1, map.rows())
                        .allMatch(row -> map.number(row, column) == map.number(0, column) + row);
    }

    private static Stream<String> cells(RelationTable map, int column) {
        return IntStream.range(0, map.rows()).mapToObj(row -> map.text(row, column));
    }

    List<String> names() {
        return List.of(map.header().get(one), map.header().get(other));
    }

    /** Says which columns were taken, if there are others. */
    List<String> notes() {
        return map.header().size() == 2
                ? List.of()
                : List.of("In " + map.name() + ", the neighbours are '" + String.join("' and '", names())
                        + "'. The other columns are not used.");
    }

    /** Warns of a spare column that may have been meant to weigh or to choose the pairs, or to add neighbours. */
    List<String> warnings(Set<String> regions) {
        return IntStream.range(0, map.header().size())
                .filter(column -> column != one && column != other && !countsRows(map, column, 0))
                .filter(column -> cells(map, column).distinct().count() > 1)
                .filter(column -> IntStream.range(0, map.rows()).allMatch(row -> isValue(row, column, regions)))
                .mapToObj(column -> "The column '" + map.header().get(column) + "' of " + map.name()
                        + " is not used: every row is one pair of neighbours, and all pairs weigh the same.")
                .toList();
    }

    private boolean isValue(int row, int column, Set<String> regions) {
        String text = map.text(row, column);
        return text.isEmpty()
                || text.equalsIgnoreCase("false")
                || text.equalsIgnoreCase("true")
                || regions.contains(text)
                || !Double.isNaN(map.number(row, column));
    }
}
