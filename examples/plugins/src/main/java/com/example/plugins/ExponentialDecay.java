package com.example.plugins;

import java.util.List;
import java.util.stream.IntStream;
import org.polymix.api.InvalidInputException;
import org.polymix.api.model.Components;
import org.polymix.api.spi.CovarianceStructure;
import org.polymix.api.spi.Shape;

/** One variance, and the correlation exp(−distance / range) between components that lie along a line. */
public final class ExponentialDecay implements CovarianceStructure {
    @Override
    public String name() {
        return "decay";
    }

    @Override
    public Shape shape(Components components) {
        double[] places = IntStream.range(0, components.size())
                .mapToDouble(components::coordinate)
                .toArray();
        if (places.length < 2 || IntStream.range(1, places.length).anyMatch(i -> places[i] <= places[i - 1])) {
            throw new InvalidInputException("The structure decay needs two or more places, in ascending order.");
        }
        return new Shape() {
            @Override
            public double[] start(double[][] covariance) {
                double spacing = (places[places.length - 1] - places[0]) / (places.length - 1);
                return new double[] {Math.sqrt(covariance[0][0]), Math.log(spacing)};
            }

            /** Each component keeps a share of the one before, and adds noise of its own. */
            @Override
            public double[][] factor(double[] parameters) {
                double[][] factor = new double[places.length][places.length];
                factor[0][0] = parameters[0];
                for (int i = 1; i < places.length; i++) {
                    double kept = Math.exp((places[i - 1] - places[i]) / Math.exp(parameters[1]));
                    for (int j = 0; j < i; j++) {
                        factor[i][j] = kept * factor[i - 1][j];
                    }
                    factor[i][i] = parameters[0] * Math.sqrt(1 - kept * kept);
                }
                return factor;
            }

            @Override
            public List<String> names() {
                return List.of("variance", "range");
            }

            @Override
            public double[] natural(double[] parameters) {
                return new double[] {parameters[0] * parameters[0], Math.exp(parameters[1])};
            }
        };
    }
}
