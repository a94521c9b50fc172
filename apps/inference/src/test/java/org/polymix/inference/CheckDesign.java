package org.polymix.inference;

import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.polymix.api.fit.Fit;
import org.polymix.api.model.Model;
import org.polymix.api.spi.Family;
import org.polymix.formulas.Design;
import org.polymix.formulas.ResponseSpec;
import org.polymix.tables.Table;

/**
 * Simulated data for the checks: a random intercept of deviation 0.7, and a slope of 0.5 on a standard normal x.
 *
 * @param source the family of the data, with its parameters
 * @param fitted the family of the fit
 * @param zeros the share of the rows that are then set to zero
 */
record CheckDesign(
        String source,
        List<Double> parameters,
        String fitted,
        int groups,
        int each,
        double intercept,
        int trials,
        double zeros) {

    static CheckDesign right(String family, int groups, int each, double intercept, int trials, Double... parameters) {
        return new CheckDesign(family, List.of(parameters), family, groups, each, intercept, trials, 0);
    }

    CheckDesign fittedAs(String family) {
        return new CheckDesign(source, parameters, family, groups, each, intercept, trials, zeros);
    }

    CheckDesign withZeros(double share) {
        return new CheckDesign(source, parameters, fitted, groups, each, intercept, trials, share);
    }

    ResponseSpec spec(int replicate) {
        RandomGenerator random = Seeds.generator(17, replicate);
        Family family = Examples.ENGINE.plugin(Family.class, source);
        double[] own = parameters.stream().mapToDouble(value -> value).toArray();
        double[] effects =
                DoubleStream.generate(random::nextGaussian).limit(groups).toArray();
        double[] x = DoubleStream.generate(random::nextGaussian)
                .limit((long) groups * each)
                .toArray();
        double[] y = new double[x.length];
        Arrays.setAll(
                y,
                i -> random.nextDouble() < zeros
                        ? 0
                        : family.draw(intercept + 0.5 * x[i] + 0.7 * effects[i / each], trials, own, random));
        Table table = Table.builder("simulated")
                .numbers("y", y)
                .numbers("x", x)
                .text(
                        "g",
                        IntStream.range(0, y.length)
                                .mapToObj(i -> "g" + i / each)
                                .toArray(String[]::new))
                .build();
        return ResponseSpec.of(table, (trials > 1 ? "cbind(y, " + trials + " - y)" : "y") + " ~ x + (1 | g)")
                .family(fitted);
    }

    /**
     * Counts the replicates in which dispersion, and zeros, have a p-value below 0.05, and in which the screen speaks.
     */
    int[] alarms(int replicates) {
        int[] counts = new int[3];
        for (int replicate = 0; replicate < replicates; replicate++) {
            Model model = Design.of(spec(replicate)).model();
            Fit fit = Examples.ENGINE.fit(model);
            List<ModelChecks.Test> tests =
                    ModelChecks.of(Examples.ENGINE, model, fit, replicate).tests();
            counts[0] += tests.get(0).probability() < 0.05 ? 1 : 0;
            counts[1] += tests.get(1).probability() < 0.05 ? 1 : 0;
            counts[2] += ModelChecks.screen(Examples.ENGINE, model, fit).isEmpty() ? 0 : 1;
        }
        return counts;
    }
}
