package org.polymix.inference.simulation;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.function.UnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import org.polymix.api.Engine;
import org.polymix.api.InvalidInputException;
import org.polymix.api.fit.Matrix;
import org.polymix.api.model.Group;
import org.polymix.api.model.Relatedness;

/** Draws the effects of one group. */
public final class EffectSampler {
    private final Group group;
    private final MultivariateNormal distribution;
    private final Optional<UnaryOperator<double[]>> correlator;

    /** Takes the natural parameters of the relation between the levels, if they have one. */
    public EffectSampler(Engine engine, Group group, Optional<Matrix> covariance, double[] relation) {
        this.group = group;
        distribution =
                new MultivariateNormal(covariance, group.components().size(), "the effects of '" + group.name() + "'");
        correlator = group.relatedness()
                .map(related -> correlator(engine, related, relation, "the levels of '" + group.name() + "'"));
    }

    /** Multiplies each level in turn by a scale, which is 1 for normal effects. */
    public double[] draw(RandomGenerator random, DoubleSupplier scales) {
        DoubleStream.Builder values = DoubleStream.builder();
        for (int level = 0; level < group.levels().size(); level++) {
            double scale = scales.getAsDouble();
            DoubleStream.of(distribution.draw(random)).forEach(value -> values.add(scale * value));
        }
        double[] effects = values.build().toArray();
        correlator.ifPresent(operator -> correlate(operator, effects));
        return effects;
    }

    static UnaryOperator<double[]> correlator(Engine engine, Relatedness related, double[] natural, String what) {
        List<String> names = related.levels().names();
        if (natural.length != names.size()) {
            throw new InvalidInputException("The relation between " + what + " needs true values for " + names
                    + ", but has " + natural.length + ".");
        }
        return engine.correlator(related, natural);
    }

    /** Turns independent levels with the covariance Γ into Q⁻¹ ⊗ Γ, one component at a time. */
    private void correlate(UnaryOperator<double[]> operator, double[] effects) {
        for (int c = 0; c < group.components().size(); c++) {
            int component = c;
            double[] levels = new double[group.levels().size()];
            Arrays.setAll(levels, level -> effects[group.column(level, component)]);
            double[] correlated = operator.apply(levels);
            for (int level = 0; level < correlated.length; level++) {
                effects[group.column(level, component)] = correlated[level];
            }
        }
    }
}
