package org.polymix.tables;

import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.polymix.tables.declared.Declaration;

/** Makes a table's named columns of the cells that were collected. */
final class CollectedColumns {
    private static final String ROW_LABELS = "(row label)";

    private CollectedColumns() {}

    /** Reads their numbers in the table's notation, and marks those of dates. It empties the collectors. */
    static Map<String, Column> build(
            List<String> header,
            ColumnCollector[] columns,
            Optional<Character> mark,
            boolean semicolons,
            boolean from1904) {
        Map<String, Column> named = new LinkedHashMap<>();
        Set<String> grouped = new HashSet<>();
        Set<String> dated = new HashSet<>();
        Map<String, BitSet> typed = new HashMap<>();
        for (int j = 0; j < columns.length; j++) {
            String name = header.get(j);
            if (!name.isEmpty()) {
                named.put(name, columns[j].build());
                typed.put(name, columns[j].typed());
            } else if (j == 0) {
                Optional.of(columns[j].build())
                        .filter(labels -> reordersHeader(labels, header))
                        .ifPresent(labels -> named.put(ROW_LABELS, labels));
            }
            if (columns[j].mayGroupThousands()) {
                grouped.add(name);
            }
            if (columns[j].holdsDates()) {
                dated.add(name);
            }
            columns[j] = new ColumnCollector(); // frees the spare room before the next column is copied
        }
        Map<String, Column> read =
                NumberNotation.apply(named, grouped, name -> typed.getOrDefault(name, new BitSet()), mark, semicolons);
        for (String name : dated) {
            read.computeIfPresent(name, (key, cells) -> new DateColumn(cells, from1904));
        }
        return read;
    }

    /** Declares a workbook's columns that have numbers stored as text, given how many of each are stored as numbers. */
    static Map<String, Declaration> storedAsText(Map<String, Column> columns, Map<String, Integer> typed) {
        Map<String, Declaration> declarations = new HashMap<>();
        typed.forEach((name, count) -> {
            Column cells = columns.get(name);
            if (cells != null && cells.isNumeric() && filled(cells) > count) {
                declarations.put(
                        name,
                        Declaration.storedAs(count == 0 ? Declaration.TextCells.ALL : Declaration.TextCells.SOME));
            }
        });
        return declarations;
    }

    private static long filled(Column cells) {
        return IntStream.range(0, cells.size())
                .filter(row -> !cells.isMissing(row))
                .count();
    }

    static boolean holdsNumbers(@Nullable Column cells) {
        return cells != null && cells.isNumeric() && !isEmpty(cells);
    }

    static boolean isEmpty(Column cells) {
        return IntStream.range(0, cells.size()).allMatch(cells::isMissing);
    }

    /** Row names are dropped, unless they label the rows of a matrix in another order than its columns have. */
    private static boolean reordersHeader(Column labels, List<String> header) {
        if (labels.size() >= header.size()) {
            return false;
        }
        List<String> cells =
                IntStream.range(0, labels.size()).mapToObj(labels::text).toList();
        return Set.copyOf(header).containsAll(cells)
                && !cells.contains("")
                && !cells.equals(header.subList(1, 1 + cells.size()));
    }
}
