package org.polymix.formulas.saving;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.polymix.api.model.Components;
import org.polymix.api.model.Group;
import org.polymix.formulas.coding.ComponentAxis;
import org.polymix.formulas.coding.DesignCoding;
import org.polymix.formulas.coding.MatrixCoding;
import org.polymix.formulas.evaluation.ModelFrame;
import org.polymix.formulas.syntax.Expr;
import org.polymix.formulas.syntax.UniqueNames;
import org.polymix.tables.Table;
import org.polymix.tables.internal.Timeline;

/** Gives a group whose components are times a further component for each time that only new rows have. */
public final class UnseenTimes {
    private UnseenTimes() {}

    /** Returns the term with a column for each new time, and replaces its group in the list by one that has them. */
    public static DesignCoding.Effect extend(DesignCoding.Effect effect, List<Group> groups, ModelFrame frame) {
        Group group = groups.get(effect.group());
        Components fitted = group.components();
        List<List<MatrixCoding.Part>> terms = effect.design().terms();
        if (!fitted.hasCoordinates()
                || terms.size() != 1
                || terms.get(0).size() != 1
                || terms.get(0).get(0).levels().size() != fitted.size()) {
            return effect;
        }
        MatrixCoding.Part part = terms.get(0).get(0);
        Expr variable = part.variable();
        List<String> absent = frame.labels(variable).absentFrom(part.levels());
        if (absent.isEmpty()) {
            return effect;
        }
        double[] known = IntStream.range(0, fitted.size())
                .mapToDouble(fitted::coordinate)
                .toArray();
        Table table = ComponentAxis.distinct(variable, frame);
        String column = ComponentAxis.column(variable);
        List<String> present = table.column(column).factor().levels();
        List<String> steps = frame.evaluator().levels().get(ComponentAxis.stepsKey(variable));
        double[] found = steps == null
                ? Timeline.extend(part.levels(), known, table, column)
                : present.stream()
                        .mapToDouble(label -> steps.contains(label) ? steps.indexOf(label) : Double.NaN)
                        .toArray();
        List<String> levels = new ArrayList<>(part.levels());
        List<String> names = new ArrayList<>(fitted.names());
        List<Double> times = new ArrayList<>();
        IntStream.range(0, known.length).forEach(k -> times.add(known[k]));
        for (String label : absent) {
            double time = found[present.indexOf(label)];
            if (Double.isFinite(time)) {
                levels.add(label);
                names.add(variable.text() + label);
                times.add(time);
            }
        }
        List<String> unique = UniqueNames.of(names);
        Components all = Components.of(unique)
                .at(times.stream().mapToDouble(Double::doubleValue).toArray());
        groups.set(
                effect.group(),
                Group.of(group.name(), group.levels(), all, group.structure()).withArguments(group.arguments()));
        MatrixCoding design = new MatrixCoding(
                List.of(List.of(new MatrixCoding.Part(variable, levels, levels.size(), Optional.empty()))), unique);
        return new DesignCoding.Effect(effect.group(), 0, design, effect.grouping(), effect.asWritten());
    }
}
