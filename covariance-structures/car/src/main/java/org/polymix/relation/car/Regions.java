package org.polymix.relation.car;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.polymix.api.model.RelatedLevels;
import org.polymix.api.model.SparseMatrix;

/** The precision diag(number of neighbours) − ρ × adjacency, with 1 for an island. The parameter is atanh ρ. */
final class Regions implements RelatedLevels {
    private final List<String> levels;
    private final List<String> notes;
    private final List<String> warnings;

    /** The lower triangle at ρ = 1. */
    private final SparseMatrix pattern;

    Regions(List<String> levels, Map<String, Set<String>> neighbours, List<String> notes, List<String> warnings) {
        this.levels = List.copyOf(levels);
        this.notes = notes;
        this.warnings = warnings;
        Map<String, Integer> index = new HashMap<>();
        levels.forEach(level -> index.put(level, index.size()));
        SparseMatrix.Builder builder = SparseMatrix.builder(levels.size());
        for (int i = 0; i < levels.size(); i++) {
            Set<String> own = neighbours.getOrDefault(levels.get(i), Set.of());
            for (String neighbour : own) {
                int j = Objects.requireNonNull(index.get(neighbour));
                if (j < i) {
                    builder.add(j, -1);
                }
            }
            builder.add(i, Math.max(1, own.size())).endRow();
        }
        pattern = builder.build();
    }

    @Override
    public List<String> levels() {
        return levels;
    }

    @Override
    public SparseMatrix pattern() {
        return pattern;
    }

    @Override
    public double[] values(double[] parameters) {
        return weighted(1, Math.tanh(parameters[0]));
    }

    @Override
    public double[] derivative(double[] parameters, int index) {
        return weighted(0, Math.pow(Math.cosh(parameters[0]), -2));
    }

    private double[] weighted(double diagonal, double adjacency) {
        double[] values = new double[pattern.start(pattern.rows())];
        for (int k = 0; k < values.length; k++) {
            values[k] = pattern.value(k) * (pattern.value(k) > 0 ? diagonal : adjacency);
        }
        return values;
    }

    @Override
    public List<String> names() {
        return List.of("rho");
    }

    @Override
    public double[] start() {
        return new double[] {1};
    }

    @Override
    public double[] natural(double[] parameters) {
        return new double[] {Math.tanh(parameters[0])};
    }

    @Override
    public double[] parameters(double[] natural) {
        return new double[] {(Math.log1p(natural[0]) - Math.log1p(-natural[0])) / 2};
    }

    @Override
    public List<String> notes() {
        return notes;
    }

    @Override
    public List<String> warnings() {
        return warnings;
    }
}
