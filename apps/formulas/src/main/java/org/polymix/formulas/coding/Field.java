package org.polymix.formulas.coding;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.polymix.api.fit.Effects;
import org.polymix.api.fit.Fit;
import org.polymix.api.spi.RelationInput;
import org.polymix.api.spi.RelationTable;
import org.polymix.files.html.Chart;
import org.polymix.files.html.FieldPlots;
import org.polymix.files.html.Page;
import org.polymix.formulas.terms.RelationCall;

/** Where the levels of a group lie, if a relation took them as numbers with no further table. */
public final class Field {
    private static final int MOST_PANELS = 12;

    private final String group;
    private final List<String> header;
    private final List<String> labels;
    private final List<String> series;

    /** The first one or two coordinates, each for every label. */
    private final double[][] coordinates;

    private Field(String group, RelationInput input) {
        this.group = group;
        RelationTable columns = input.columns();
        header = columns.header();
        labels = input.labels();
        series = input.column(RelationCall.BY).orElse(List.of());
        coordinates = IntStream.range(0, Math.min(2, header.size()))
                .mapToObj(j -> IntStream.range(0, columns.rows())
                        .mapToDouble(row -> columns.number(row, j))
                        .toArray())
                .toArray(double[][]::new);
    }

    static Optional<Field> of(String group, RelationInput input) {
        return input.table().isPresent()
                ? Optional.empty()
                : Optional.of(new Field(group, input))
                        .filter(field -> Stream.of(field.coordinates)
                                .flatMapToDouble(DoubleStream::of)
                                .allMatch(Double::isFinite));
    }

    /** Adds a panel for each component and each series, up to a limit. */
    public void addTo(Page page, Fit fit) {
        Effects effects = fit.effects(group);
        Map<String, Integer> levels = new HashMap<>();
        effects.group().levels().forEach(level -> levels.put(level, levels.size()));
        Map<String, List<Integer>> panels = IntStream.range(0, labels.size())
                .boxed()
                .collect(Collectors.groupingBy(
                        k -> series.isEmpty() ? "" : ", " + series.get(k), LinkedHashMap::new, Collectors.toList()));
        List<String> components = effects.group().components().names();
        int shown = Math.min(components.size(), MOST_PANELS);
        List<Chart> charts = new ArrayList<>();
        for (int c = 0; c < shown; c++) {
            List<FieldPlots.Place> all = places(effects, levels, c);
            for (String panel :
                    panels.keySet().stream().limit(MOST_PANELS / shown).toList()) {
                String title = components.get(c) + panel;
                List<FieldPlots.Place> own = panels.getOrDefault(panel, List.of()).stream()
                        .map(all::get)
                        .toList();
                charts.add(
                        coordinates.length == 1
                                ? FieldPlots.line(title, header.get(0), own)
                                : FieldPlots.map(title, header.get(0), header.get(1), own, all));
            }
        }
        int total = components.size() * panels.size();
        page.section("The field " + group
                + (charts.size() < total ? ": " + charts.size() + " of " + total + " panels" : ""));
        if (header.size() > 2) {
            page.text("The maps show the first two of " + header.size() + " coordinates.");
        }
        page.charts(charts);
    }

    private List<FieldPlots.Place> places(Effects effects, Map<String, Integer> levels, int component) {
        return IntStream.range(0, labels.size())
                .mapToObj(k -> {
                    int level = Objects.requireNonNull(levels.get(labels.get(k)));
                    return new FieldPlots.Place(
                            coordinates[0][k],
                            coordinates[coordinates.length - 1][k],
                            effects.values().get(level, component),
                            effects.standardErrors().get(level, component));
                })
                .toList();
    }
}
