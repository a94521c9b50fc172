package org.polymix.api.spi;

/** The numerical stand-ins for what a plug-in does not derive by hand. */
final class Defaults {
    /** Near the cube root of the machine epsilon, where truncation and rounding balance. */
    private static final double STEP = 1e-5;

    private Defaults() {}

    static void parameterDerivatives(Family family, Batch rows, double[][][] out) {
        double[][] below = new double[3][rows.count()];
        for (int j = 0; j < out.length; j++) {
            double[] parameters = rows.parameters();
            double centre = parameters[j];
            boolean relative = centre != 0 && family.support() != Support.CATEGORIES;
            double step = STEP * (relative ? Math.abs(centre) : 1);
            parameters[j] = centre + step;
            family.derivatives(rows.withParameters(parameters), 2, out[j]);
            parameters[j] = centre - step;
            family.derivatives(rows.withParameters(parameters), 2, below);
            for (int k = 0; k < 3; k++) {
                for (int i = 0; i < rows.count(); i++) {
                    out[j][k][i] = (out[j][k][i] - below[k][i]) / (2 * step);
                }
            }
        }
    }

    static double[][] derivative(Shape shape, double[] parameters, int index) {
        double step = STEP * Math.max(1, Math.abs(parameters[index]));
        double[] moved = parameters.clone();
        moved[index] = parameters[index] + step;
        double[][] slope = shape.factor(moved);
        moved[index] = parameters[index] - step;
        double[][] below = shape.factor(moved);
        for (int i = 0; i < slope.length; i++) {
            for (int j = 0; j < slope[i].length; j++) {
                slope[i][j] = (slope[i][j] - below[i][j]) / (2 * step);
            }
        }
        return slope;
    }

    static double latentVariance(Family family, double eta, double spread, double[] parameters) {
        if (family.support() == Support.SUCCESSES || family.support() == Support.CATEGORIES) {
            return switch (family.dichotomy().orElse(family).link().orElse("")) {
                case "logit" -> Math.PI * Math.PI / 3;
                case "probit" -> 1;
                case "cloglog" -> Math.PI * Math.PI / 6;
                default -> Double.NaN;
            };
        }
        if (Math.abs(Math.log(family.mean(eta + 1, parameters) / family.mean(eta, parameters)) - 1) < 1e-9) {
            return Math.log1p(family.variance(eta + spread / 2, 1, parameters)
                    / Math.pow(family.mean(eta + spread / 2, parameters), 2));
        }
        double step = STEP * Math.max(STEP, Math.abs(eta));
        double slope = (family.mean(eta + step, parameters) - family.mean(eta - step, parameters)) / (2 * step);
        return family.variance(eta, 1, parameters) / (slope * slope);
    }
}
