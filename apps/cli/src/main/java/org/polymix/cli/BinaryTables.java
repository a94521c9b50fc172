package org.polymix.cli;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.polymix.api.InvalidInputException;
import org.polymix.files.Json;
import org.polymix.files.Node;
import org.polymix.tables.Column;
import org.polymix.tables.Table;
import org.polymix.tables.declared.Declaration;
import org.polymix.tables.declared.Grid;

/** Tables as the bridge carries them: numbers as little-endian doubles, and labels as 32-bit codes from 1. */
final class BinaryTables {
    private BinaryTables() {}

    static Table read(String name, Node columns, Request request) {
        Table.Builder table = Table.builder(name);
        Map<String, Declaration> declarations = new HashMap<>();
        for (Node column : columns.list(node -> node)) {
            String header = column.get("name").text();
            ByteBuffer cells = block(column, request);
            List<String> labels = texts(column, "labels");
            if (column.has("labels")) {
                table.text(header, labelled(cells, labels, header));
            } else {
                table.numbers(header, numbers(cells, header));
            }
            declarations.put(
                    header,
                    new Declaration(
                            flag(column, "expression"),
                            flag(column, "factor") ? labels : List.of(),
                            texts(column, "columns"),
                            contrasts(column, labels.size(), request),
                            column.find("grid").map(points -> grid(column, read(header, points, request))),
                            flag(column, "optional"),
                            flag(column, "factor") && column.has("ordered") && !flag(column, "ordered"),
                            Declaration.TextCells.NONE));
        }
        return table.build().declaring(declarations);
    }

    private static Grid grid(Node column, Table points) {
        List<String> inputs = column.get("inputs").texts();
        if (!inputs.stream().allMatch(points::has)) {
            throw new InvalidInputException("The grid of '" + points.name() + "' needs a column for each input.");
        }
        Map<String, List<String>> cells = new LinkedHashMap<>();
        for (String name : points.columnNames()) {
            cells.put(
                    name,
                    IntStream.range(0, points.rows())
                            .mapToObj(points.column(name)::text)
                            .toList());
        }
        return new Grid(inputs, cells);
    }

    private static Map<String, List<Double>> contrasts(Node column, int levels, Request request) {
        Map<String, List<Double>> contrasts = new LinkedHashMap<>();
        column.find("contrasts").ifPresent(given -> {
            String header = column.get("name").text();
            List<String> suffixes = given.get("names").texts();
            List<Double> weights = DoubleStream.of(numbers(block(given, request), header))
                    .boxed()
                    .toList();
            for (int j = 0; weights.size() == (long) levels * suffixes.size() && j < suffixes.size(); j++) {
                contrasts.put(suffixes.get(j), weights.subList(j * levels, (j + 1) * levels));
            }
            if (contrasts.size() < suffixes.size() || !weights.stream().allMatch(Double::isFinite)) {
                throw new InvalidInputException("The contrasts of '" + header
                        + "' need columns with distinct names, and in each a finite weight for every level.");
            }
        });
        return contrasts;
    }

    private static ByteBuffer block(Node owner, Request request) {
        return ByteBuffer.wrap(request.block(owner.get("block"))).order(ByteOrder.LITTLE_ENDIAN);
    }

    private static double[] numbers(ByteBuffer block, String header) {
        double[] values = new double[cells(block, Double.BYTES, header)];
        block.asDoubleBuffer().get(values);
        // R's NA is a signalling NaN with a payload.
        Arrays.setAll(values, row -> Double.isNaN(values[row]) ? Double.NaN : values[row]);
        return values;
    }

    private static @Nullable String[] labelled(ByteBuffer block, List<String> labels, String header) {
        @Nullable String[] cells = new String[cells(block, Integer.BYTES, header)];
        for (int row = 0; row < cells.length; row++) {
            int code = block.getInt(row * Integer.BYTES);
            if (code > labels.size()) {
                throw new InvalidInputException("The column '" + header + "' has the code " + code + ", but only "
                        + labels.size() + " labels.");
            }
            cells[row] = code < 1 ? null : labels.get(code - 1);
        }
        return cells;
    }

    private static int cells(ByteBuffer block, int width, String header) {
        if (block.capacity() % width != 0) {
            throw new InvalidInputException(
                    "The block of '" + header + "' does not hold whole cells of " + width + " bytes.");
        }
        return block.capacity() / width;
    }

    private static List<String> texts(Node column, String key) {
        return column.find(key).map(Node::texts).orElse(List.of());
    }

    private static boolean flag(Node column, String key) {
        return column.find(key).map(Node::flag).orElse(false);
    }

    static List<Json> write(Table table) {
        return table.columnNames().stream()
                .map(name -> write(table.column(name), new Json().put("name", name)))
                .toList();
    }

    private static Json write(Column column, Json json) {
        ByteBuffer cells = ByteBuffer.allocate(column.size() * (column.isNumeric() ? Double.BYTES : Integer.BYTES))
                .order(ByteOrder.LITTLE_ENDIAN);
        Map<String, Integer> codes = new LinkedHashMap<>();
        for (int row = 0; row < column.size(); row++) {
            if (column.isNumeric()) {
                cells.putDouble(column.number(row));
            } else {
                cells.putInt(
                        column.isMissing(row) ? 0 : codes.computeIfAbsent(column.text(row), label -> codes.size() + 1));
            }
        }
        return (column.isNumeric() ? json : json.put("labels", List.copyOf(codes.keySet())))
                .put("cells", cells.array());
    }
}
