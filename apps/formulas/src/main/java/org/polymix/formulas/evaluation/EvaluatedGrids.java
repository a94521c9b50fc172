package org.polymix.formulas.evaluation;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.polymix.api.InvalidInputException;
import org.polymix.files.Json;
import org.polymix.files.Node;
import org.polymix.files.Numbers;
import org.polymix.tables.Column;
import org.polymix.tables.Table;
import org.polymix.tables.declared.Grid;

/**
 * The variables of a response that another program evaluated and tabulated. With them, marginal means hold {@code
 * dose} at a value and {@code log(dose)} follows, as when Polymix evaluates the formula itself.
 */
public record EvaluatedGrids(List<Grid> grids) {
    /** The share of a number by which two programs may differ in reading it, or in averaging a column. */
    private static final double ROUNDING = 1e-11;

    public static EvaluatedGrids of(Table table) {
        return new EvaluatedGrids(new TreeMap<>(table.declarations())
                .values().stream().flatMap(declared -> declared.grid().stream()).toList());
    }

    public static EvaluatedGrids read(Node node) {
        return new EvaluatedGrids(node.list(
                grid -> new Grid(grid.get("inputs").texts(), grid.get("cells").map(Node::texts))));
    }

    public List<Json> write() {
        return grids.stream()
                .map(grid -> new Json().put("inputs", grid.inputs()).put("cells", grid.cells()))
                .toList();
    }

    public boolean gives(String column) {
        return grids.stream().anyMatch(grid -> grid.gives(column));
    }

    /** Returns the columns that a column is made from, or else the column itself. */
    public List<String> sources(String column) {
        return grids.stream()
                .filter(grid -> grid.gives(column))
                .findFirst()
                .map(Grid::inputs)
                .orElse(List.of(column));
    }

    /** Returns a column's mean as the other program found it, if that differs only by rounding from this one. */
    public double tabulatedMean(String column, double mean, double largest) {
        return grids.stream()
                .flatMap(grid -> grid.cells().getOrDefault(column, List.of()).stream())
                .map(Numbers::parse)
                .filter(value -> Math.abs(value - mean) <= ROUNDING * largest)
                .min(Comparator.comparingDouble(value -> Math.abs(value - mean)))
                .orElse(mean);
    }

    /** Adds the variables to a table of their inputs. */
    public Table evaluate(Table points, Map<String, ValueKind> kinds) {
        Table table = points;
        for (Grid grid : grids) {
            int[] rows = rows(grid, points);
            for (Map.Entry<String, List<String>> column : grid.cells().entrySet()) {
                String name = column.getKey();
                Stream<String> cells = IntStream.of(rows).mapToObj(column.getValue()::get);
                if (grid.gives(name) && kinds.get(name) == ValueKind.NUMBER) {
                    table = table.with(name, cells.mapToDouble(Numbers::parse).toArray());
                } else if (grid.gives(name)) {
                    table = table.with(name, cells.toArray(String[]::new));
                }
            }
        }
        return table;
    }

    /** Returns the row of a grid for each point. */
    private static int[] rows(Grid grid, Table points) {
        List<List<String>> columns = grid.inputs().stream()
                .map(input -> grid.cells().getOrDefault(input, List.of()))
                .toList();
        Map<List<String>, Integer> index = new HashMap<>();
        for (int row = 0; row < columns.get(0).size(); row++) {
            index.put(key(columns, row), row);
        }
        List<List<String>> wanted = new ArrayList<>();
        for (String input : grid.inputs()) {
            wanted.add(spelled(input, points.column(input), columns.get(wanted.size())));
        }
        return IntStream.range(0, points.rows())
                .map(point -> index.computeIfAbsent(key(wanted, point), absent -> {
                    throw untabulated(grid.inputs().toString(), absent.toString());
                }))
                .toArray();
    }

    private static List<String> key(List<List<String>> columns, int row) {
        return columns.stream().map(column -> column.get(row)).toList();
    }

    /** Returns the cells of a column as a grid spells them. */
    private static List<String> spelled(String input, Column column, List<String> tabulated) {
        Map<String, String> spellings = new HashMap<>();
        tabulated.forEach(cell -> spellings.put(cell, cell));
        List<String> cells = new ArrayList<>();
        for (int row = 0; row < column.size(); row++) {
            double value = column.number(row);
            cells.add(spellings.computeIfAbsent(
                    column.text(row),
                    text -> tabulated.stream()
                            .filter(cell -> Math.abs(Numbers.parse(cell) - value) <= ROUNDING * Math.abs(value))
                            .findFirst()
                            .orElseThrow(() -> untabulated(input, text))));
        }
        return cells;
    }

    private static InvalidInputException untabulated(String input, String value) {
        return new InvalidInputException("The terms of " + input + " were evaluated by the program that made this"
                + " fit, and not at " + value + ". Ask that program for these means.");
    }
}
