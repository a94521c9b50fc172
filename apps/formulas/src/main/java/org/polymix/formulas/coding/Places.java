package org.polymix.formulas.coding;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.polymix.api.spi.RelationInput;
import org.polymix.api.spi.RelationTable;
import org.polymix.files.Json;
import org.polymix.files.Node;
import org.polymix.files.Numbers;
import org.polymix.formulas.terms.RelationCall;

/**
 * What a relation with no table was given, apart from the data. New levels are placed among these.
 *
 * @param labels the levels
 * @param header the names of the columns that were passed without a name
 * @param texts each of those columns as text
 * @param numbers each as numbers
 * @param named the columns that were passed by name
 */
public record Places(
        List<String> labels,
        List<String> header,
        List<List<String>> texts,
        List<List<Double>> numbers,
        Map<String, List<String>> named)
        implements RelationTable {

    static Places of(RelationCall call, RelationInput input) {
        RelationTable cells = input.columns();
        List<List<String>> texts = new ArrayList<>();
        List<List<Double>> numbers = new ArrayList<>();
        IntStream.range(0, cells.header().size()).forEach(column -> {
            texts.add(IntStream.range(0, cells.rows())
                    .mapToObj(row -> cells.text(row, column))
                    .toList());
            numbers.add(IntStream.range(0, cells.rows())
                    .mapToObj(row -> cells.number(row, column))
                    .toList());
        });
        Map<String, List<String>> named = new TreeMap<>();
        call.keywords().forEach(keyword -> input.column(keyword).ifPresent(values -> named.put(keyword, values)));
        return new Places(input.labels(), cells.header(), texts, numbers, named);
    }

    public static Places read(Node node) {
        return new Places(
                node.get("labels").texts(),
                node.get("header").texts(),
                node.get("texts").list(Node::texts),
                node.get("numbers").list(column -> column.list(Node::number)),
                node.get("named").map(Node::texts));
    }

    public Json describe() {
        return new Json()
                .put("labels", labels)
                .put("header", header)
                .put("texts", texts)
                .put("numbers", numbers)
                .put("named", named);
    }

    /** Returns the input as the relation had it. */
    public RelationInput input(RelationCall call) {
        RelationInput input = RelationInput.of(labels, this);
        for (Map.Entry<String, List<String>> column : named.entrySet()) {
            input = input.withColumn(column.getKey(), column.getValue());
        }
        for (Map.Entry<String, String> setting : call.settings().entrySet()) {
            input = input.withSetting(setting.getKey(), setting.getValue());
        }
        return input;
    }

    /**
     * Returns the time of each label in the columns that hold times but not plain numbers, by their place in the call.
     */
    public Map<Integer, Map<String, Double>> axes(RelationCall call) {
        int[] parts = LevelCells.passedAs(call, "");
        Map<Integer, Map<String, Double>> axes = new TreeMap<>();
        for (int column = 0; column < parts.length; column++) {
            Map<String, Double> times = new LinkedHashMap<>();
            for (int row = 0; row < rows(); row++) {
                times.put(text(row, column), number(row, column));
            }
            if (times.entrySet().stream()
                    .anyMatch(e -> Double.isNaN(Numbers.parse(e.getKey()))
                            ? !e.getValue().isNaN()
                            : Math.abs(Numbers.parse(e.getKey()) - e.getValue()) >= 1)) {
                axes.put(parts[column], times);
            }
        }
        return axes;
    }

    @Override
    public String name() {
        return "the fitted levels";
    }

    @Override
    public int rows() {
        return labels.size();
    }

    @Override
    public String text(int row, int column) {
        return texts.get(column).get(row);
    }

    @Override
    public double number(int row, int column) {
        return numbers.get(column).get(row);
    }
}
