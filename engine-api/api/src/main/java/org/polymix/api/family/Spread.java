package org.polymix.api.family;

import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.polymix.api.model.Observations;

/** The spread of a response, from which a family's own parameter starts. */
public final class Spread {
    private Spread() {}

    /** Returns the standard deviation of a function of the values, where that is finite, or 1 if it does not vary. */
    public static double of(Observations coded, DoubleUnaryOperator scale) {
        double[] values = IntStream.range(0, coded.size())
                .mapToDouble(coded::value)
                .map(scale)
                .filter(Double::isFinite)
                .toArray();
        double mean = DoubleStream.of(values).average().orElse(0);
        double spread = Math.sqrt(DoubleStream.of(values)
                .map(value -> (value - mean) * (value - mean))
                .average()
                .orElse(0));
        return spread > 0 && Double.isFinite(spread) ? spread : 1;
    }
}
