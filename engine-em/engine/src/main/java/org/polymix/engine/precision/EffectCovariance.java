package org.polymix.engine.precision;

import org.polymix.engine.problem.Block;

/** A covariance of the effects, known where they share a level or a unit of rows. It holds until H changes. */
public final class EffectCovariance {
    private final LevelPattern pattern;
    private final RowAlgebra rows;
    private final LevelAlgebra levels;
    private final double[] values;

    EffectCovariance(LevelPattern pattern, RowAlgebra rows, LevelAlgebra levels, double[] values) {
        this.pattern = pattern;
        this.rows = rows;
        this.levels = levels;
        this.values = values;
    }

    /** Returns an entry of one level's block. */
    public double get(Block group, int level, int i, int j) {
        return values[pattern.diagonal(group, level) + i * group.structure.rows + j];
    }

    /** Writes the cells of ZCZ′ for a range of units. For single rows these are h. */
    public void rowVariances(double[] cells, int fromUnit, int toUnit) {
        rows.variances(values, cells, fromUnit, toUnit);
    }

    /** Returns this plus factor × PQ′ for two matrices over effects, perhaps kept up only within levels. */
    public EffectCovariance plus(double factor, double[] p, double[] q, int width, boolean withinLevels) {
        double[] sum = values.clone();
        levels.addOuter(sum, factor, p, q, width, withinLevels);
        return new EffectCovariance(pattern, rows, levels, sum);
    }
}
