package org.polymix.formulas.coding;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.polymix.api.spi.RelationInput;
import org.polymix.api.spi.RelationTable;
import org.polymix.formulas.evaluation.Labels;
import org.polymix.formulas.evaluation.ModelFrame;
import org.polymix.formulas.syntax.Deparser;
import org.polymix.formulas.syntax.Expr;
import org.polymix.formulas.terms.RelationCall;
import org.polymix.tables.Column;
import org.polymix.tables.Table;
import org.polymix.tables.internal.Timeline;

/** The values of a relation's columns, with a row for each level. */
final class LevelCells implements RelationTable {
    private final List<Source> sources;
    private final int[] source;
    private final int[] row;
    private final int[] shown;

    /** The columns of one member of a grouping, in the rows of one frame. */
    static final class Source {
        private final ModelFrame frame;
        private final List<Expr> parts;
        private final Labels[] labels;
        private final Column[] cells;
        private final Map<Integer, Timeline> timelines = new HashMap<>();

        private final Map<Integer, Map<String, Double>> axes;
        private final Map<Integer, Map<String, Double>> extended = new HashMap<>();

        Source(ModelFrame frame, List<Expr> parts, boolean asWritten) {
            this(frame, parts, asWritten, Map.of());
        }

        /** Takes the fitted times of some parts' labels, on whose axes the labels of new rows must lie. */
        Source(ModelFrame frame, List<Expr> parts, boolean asWritten, Map<Integer, Map<String, Double>> axes) {
            this.axes = axes;
            this.frame = frame;
            this.parts = parts;
            labels = parts.stream()
                    .map(part -> frame.labels(part, true, asWritten))
                    .toArray(Labels[]::new);
            cells = parts.stream().map(frame.evaluator()::labels).toArray(Column[]::new);
        }

        private String text(int at, int part) {
            return labels[part].levels().get(labels[part].code(at));
        }

        private double number(int at, int part) {
            double day = cells[part].day(frame.rows()[at]);
            Map<String, Double> axis = axes.get(part);
            if (axis != null && Double.isNaN(day)) {
                return extended.computeIfAbsent(part, key -> extend(axis, parts.get(key)))
                        .getOrDefault(text(at, part), Double.NaN);
            }
            double number = Double.isNaN(day) ? cells[part].number(frame.rows()[at]) : day;
            if (!Double.isNaN(number)) {
                return number;
            }
            Expr variable = parts.get(part);
            Timeline line = timelines.computeIfAbsent(
                    part, key -> Timeline.of(ComponentAxis.distinct(variable, frame), ComponentAxis.column(variable)));
            return line.hasTimes() ? line.time(text(at, part)) : Double.NaN;
        }

        private Map<String, Double> extend(Map<String, Double> axis, Expr variable) {
            Table table = ComponentAxis.distinct(variable, frame);
            String column = ComponentAxis.column(variable);
            double[] found = Timeline.extend(
                    List.copyOf(axis.keySet()),
                    axis.values().stream().mapToDouble(Double::doubleValue).toArray(),
                    table,
                    column);
            List<String> present = table.column(column).factor().levels();
            Map<String, Double> times = new HashMap<>(axis);
            IntStream.range(0, found.length).forEach(k -> times.putIfAbsent(present.get(k), found[k]));
            return times;
        }
    }

    private LevelCells(List<Source> sources, int[] source, int[] row, int[] shown) {
        this.sources = sources;
        this.source = source;
        this.row = row;
        this.shown = shown;
    }

    /** Returns a relation's input but for its table, given the source and the row in which each label is found. */
    static RelationInput input(RelationCall call, List<String> labels, List<Source> sources, int[] source, int[] row) {
        RelationInput input = RelationInput.of(labels, new LevelCells(sources, source, row, passedAs(call, "")));
        for (String keyword : new TreeSet<>(call.keywords())) {
            LevelCells cells = new LevelCells(sources, source, row, passedAs(call, keyword));
            input = keyword.isEmpty()
                    ? input
                    : input.withColumn(
                            keyword,
                            IntStream.range(0, row.length)
                                    .mapToObj(cells::joined)
                                    .toList());
        }
        for (Map.Entry<String, String> setting : call.settings().entrySet()) {
            input = input.withSetting(setting.getKey(), setting.getValue());
        }
        return input;
    }

    static int[] passedAs(RelationCall call, String keyword) {
        return IntStream.range(0, call.keywords().size())
                .filter(k -> call.keywords().get(k).equals(keyword))
                .toArray();
    }

    private String joined(int level) {
        return shown.length == 1
                ? text(level, 0)
                : IntStream.range(0, shown.length)
                        .mapToObj(k -> Deparser.quote(text(level, k), "\""))
                        .collect(Collectors.joining(":"));
    }

    @Override
    public String name() {
        return sources.get(0).frame.table().name();
    }

    @Override
    public List<String> header() {
        return IntStream.of(shown)
                .mapToObj(k -> sources.get(0).parts.get(k).title())
                .toList();
    }

    @Override
    public int rows() {
        return row.length;
    }

    @Override
    public String text(int level, int column) {
        return sources.get(source[level]).text(row[level], shown[column]);
    }

    @Override
    public double number(int level, int column) {
        return sources.get(source[level]).number(row[level], shown[column]);
    }

    @Override
    public String place(int level) {
        ModelFrame frame = sources.get(source[level]).frame;
        return frame.table().place(frame.rows()[row[level]]);
    }
}
