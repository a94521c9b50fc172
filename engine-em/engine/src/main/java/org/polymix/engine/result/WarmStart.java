package org.polymix.engine.result;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.polymix.api.fit.CovarianceBlock;
import org.polymix.api.fit.Estimate;
import org.polymix.api.fit.Fit;
import org.polymix.api.fit.ResponseFit;
import org.polymix.api.spi.Parameter;
import org.polymix.engine.algebra.Matrices;
import org.polymix.engine.problem.Block;
import org.polymix.engine.problem.Layout;
import org.polymix.engine.problem.ParameterRegression;
import org.polymix.engine.problem.Part;
import org.polymix.engine.problem.Related;

/** Turns the estimates of an earlier fit into the engine's parameters. What that fit lacks keeps its cold start. */
public final class WarmStart {
    /** A zero variance has a zero score, so each starts with this share of its cold start added. */
    private static final double RIDGE = 1e-6;

    private WarmStart() {}

    public static double[] from(Fit fit, Layout layout, double[] cold) {
        double[] parameters = cold.clone();
        for (Part part : layout.parts) {
            fit.responses().stream()
                    .filter(r -> r.name().equals(part.name())
                            && r.family().equals(part.outcome.exact.name())
                            && r.modifications()
                                    .link()
                                    .equals(part.outcome
                                            .response
                                            .modifications()
                                            .link()))
                    .forEach(response -> putResponse(response, part, parameters));
        }
        for (Block block : layout.blocks) {
            (block.isResidual() ? fit.residual() : fit.random())
                    .stream()
                            .filter(b -> b.name().equals(block.name)
                                    && (b.components().names().equals(block.structure.components.names())
                                            || isSeries(b, block)))
                            .forEach(earlier -> putBlock(earlier, block, parameters));
        }
        return parameters;
    }

    private static void putResponse(ResponseFit response, Part part, double[] parameters) {
        List<String> names = part.outcome.fixedNames();
        double[] beta = new double[names.size()];
        response.fixed().stream()
                .filter(e -> names.contains(e.name()))
                .forEach(e -> beta[names.indexOf(e.name())] = e.value());
        double[] scaled = Matrices.times(upperInverse(part.outcome.scaling.toData()), beta);
        System.arraycopy(scaled, 0, parameters, part.firstFixed, scaled.length);
        double constant = IntStream.range(0, scaled.length)
                .mapToDouble(c -> part.outcome.scaling.constant(c) * scaled[c])
                .sum();
        List<String> own = part.outcome.parameters.stream().map(Parameter::name).toList();
        Map<String, Double> earlier = new HashMap<>();
        response.familyParameters().forEach(e -> earlier.put(e.name(), e.value()));
        for (ParameterRegression regression : part.outcome.regressions) {
            double[] reported = regression.coefficients.stream()
                    .mapToDouble(c -> earlier.getOrDefault(c.name(), 0.0))
                    .toArray();
            double[] standardised = Matrices.times(upperInverse(regression.scaling.toData()), reported);
            IntStream.range(0, reported.length)
                    .forEach(k -> earlier.replace(regression.coefficients.get(k).name(), standardised[k]));
        }
        // Some thresholds of one fit among those of another could be out of order.
        if (earlier.keySet().containsAll(own.subList(0, Math.min(own.size(), part.outcome.exactParameters)))) {
            for (int j = 0; j < own.size(); j++) {
                Double value = earlier.get(own.get(j));
                if (value != null && part.outcome.parameters.get(j).bounds().contains(value)) {
                    part.putFamilyParameter(
                            j, value + (part.outcome.parameters.get(j).isThreshold() ? constant : 0), parameters);
                }
            }
        }
    }

    /** A long series is reported over its times, and fitted as related levels with one variance. */
    private static boolean isSeries(CovarianceBlock earlier, Block block) {
        return block.related != null
                && block.structure.rows == 1
                && earlier.parameters().stream().map(Estimate::name).toList().equals(block.names());
    }

    private static void putBlock(CovarianceBlock earlier, Block block, double[] parameters) {
        List<Estimate> own =
                earlier.parameters().stream().skip(block.structure.size()).toList();
        Related related = block.related;
        if (related != null
                && own.stream().map(Estimate::name).toList().equals(related.names)
                && IntStream.range(0, own.size())
                        .allMatch(j -> related.bounds(j).contains(own.get(j).value()))) {
            block.putRelation(
                    related.parameters(own.stream().mapToDouble(Estimate::value).toArray()), parameters);
        }
        double[][] covariance = Matrices.sandwich(
                upperInverse(block.toData), Matrices.block(earlier.covariance().toArray(), 0, block.structure.rows));
        Matrices.addTo(covariance, earlier.singular() ? RIDGE : 0, block.structure.covariance(block.of(parameters)));
        block.put(block.structure.nearest(covariance, block.structure.start(covariance)), parameters);
    }

    static double[][] upperInverse(double[][] upper) {
        return Matrices.transposed(Matrices.lowerInverse(Matrices.transposed(upper)));
    }
}
