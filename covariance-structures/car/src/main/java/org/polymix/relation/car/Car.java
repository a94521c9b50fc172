package org.polymix.relation.car;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.polymix.api.InvalidInputException;
import org.polymix.api.model.RelatedLevels;
import org.polymix.api.spi.Relation;
import org.polymix.api.spi.RelationInput;
import org.polymix.api.spi.RelationTable;

/** Regions that resemble their neighbours, as in {@code (1 | car(district, map))}: a conditional autoregression. */
public final class Car implements Relation {
    private static final int SHOWN = 5;

    @Override
    public String name() {
        return "car";
    }

    @Override
    public String description() {
        return "Regions of a map, from a table of pairs of neighbours";
    }

    @Override
    public RelatedLevels relate(RelationInput input) {
        RelationTable map = table(input);
        Pairs pairs = Pairs.of(map, input.labels());
        Map<String, Set<String>> neighbours = new HashMap<>();
        for (int row = 0; row < map.rows(); row++) {
            String one = map.text(row, pairs.one());
            String other = map.text(row, pairs.other());
            if (!one.isEmpty() && one.equals(other)) {
                throw map.refuse(
                        row,
                        "the region '" + one + "' is its own neighbour. Drop the row, or leave the"
                                + " neighbour empty for an island.");
            }
            link(neighbours, one, other);
            link(neighbours, other, one);
        }
        if (neighbours.values().stream().allMatch(Set::isEmpty)) {
            throw new InvalidInputException(map.name() + " has no pair of neighbours, which car needs.");
        }
        if (neighbours.keySet().containsAll(pairs.names())) {
            throw new InvalidInputException(map.name() + " begins with the regions " + pairs.names()
                    + " in place of a header. Add a first line such as region,neighbour.");
        }
        Set<String> spare = new TreeSet<>(neighbours.keySet());
        input.labels().forEach(spare::remove);
        List<String> levels = new ArrayList<>(input.labels());
        levels.addAll(spare);
        List<String> notes = new ArrayList<>(pairs.notes());
        if (!spare.isEmpty()) {
            notes.add("Regions of " + map.name() + " that have no rows still link their neighbours: '"
                    + spare.stream().limit(SHOWN).collect(Collectors.joining("', '"))
                    + (spare.size() > SHOWN ? "' and " + (spare.size() - SHOWN) + " more." : "'."));
        }
        List<String> warnings = new ArrayList<>(unlisted(input, map, neighbours.keySet()));
        warnings.addAll(pairs.warnings(neighbours.keySet()));
        return new Regions(levels, neighbours, List.copyOf(notes), List.copyOf(warnings));
    }

    private static RelationTable table(RelationInput input) {
        if (input.table().isEmpty() || input.columns().header().size() != 1) {
            throw new InvalidInputException("The relation car takes one column of regions and a table of neighbours."
                    + " Write it as car(region, map), and give the table with {with = map=FILE}.");
        }
        return input.table().orElseThrow();
    }

    private static void link(Map<String, Set<String>> neighbours, String region, String neighbour) {
        if (!region.isEmpty()) {
            Set<String> own = neighbours.computeIfAbsent(region, key -> new TreeSet<>());
            if (!neighbour.isEmpty()) {
                own.add(neighbour);
            }
        }
    }

    /** Warns of the data's regions that the map lacks. If they are most of them, the labels must be of another kind. */
    private static List<String> unlisted(RelationInput input, RelationTable map, Set<String> listed) {
        List<String> labels = input.labels();
        int[] absent = IntStream.range(0, labels.size())
                .filter(k -> !listed.contains(labels.get(k)))
                .toArray();
        if (absent.length == 0) {
            return List.of();
        }
        String remedy = " Check the spelling, or list each island in a row with an empty neighbour.";
        if (absent.length > labels.size() / 2) {
            throw input.columns()
                    .refuse(
                            absent[0],
                            map.name() + " lacks the region '" + labels.get(absent[0])
                                    + "'. It has only " + (labels.size() - absent.length) + " of the data's "
                                    + labels.size()
                                    + " regions." + remedy);
        }
        return List.of("Regions that " + map.name() + " lacks are taken as islands: "
                + IntStream.of(absent)
                        .limit(SHOWN)
                        .mapToObj(k ->
                                "'" + labels.get(k) + "' (" + input.columns().place(k) + ")")
                        .collect(Collectors.joining(", "))
                + (absent.length > SHOWN ? " and " + (absent.length - SHOWN) + " more." : ".") + remedy);
    }
}
