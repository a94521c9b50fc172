package org.polymix.cli.output;

import org.polymix.api.fit.Effects;
import org.polymix.api.fit.Fit;
import org.polymix.api.model.Group;
import org.polymix.tables.Table;

/** The predicted effects of a fit, as a table with a row for each group, level and component. */
public final class EffectsTable {
    private EffectsTable() {}

    /** Returns the table. */
    public static Table of(Fit fit) {
        int rows = fit.effects().stream()
                .mapToInt(effects -> effects.group().size())
                .sum();
        String[] groups = new String[rows];
        String[] levels = new String[rows];
        String[] components = new String[rows];
        double[] values = new double[rows];
        double[] errors = new double[rows];
        double[] deviations = new double[rows];
        int row = 0;
        for (Effects effects : fit.effects()) {
            Group group = effects.group();
            for (int level = 0; level < group.levels().size(); level++) {
                for (int component = 0; component < group.components().size(); component++) {
                    groups[row] = group.name();
                    levels[row] = group.levels().get(level);
                    components[row] = group.components().names().get(component);
                    values[row] = effects.values().get(level, component);
                    errors[row] = effects.standardErrors().get(level, component);
                    deviations[row] = effects.conditionalDeviations().get(level, component);
                    row++;
                }
            }
        }
        return Table.builder("effects")
                .text("group", groups)
                .text("level", levels)
                .text("component", components)
                .numbers("estimate", values)
                .numbers("se", errors)
                .numbers("conditional_sd", deviations)
                .build();
    }
}
